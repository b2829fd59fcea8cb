import fc from 'fast-check';
import { durationMs } from '../../src/domain/duration.js';
import { AttemptLog, isExceeded } from '../../src/facts/velocity/attempt-log.js';

const seen = (at, card?) => ({ at, keys: { ip: 'ip', card } });
const attempts = { by: 'ip', window: '10s', max: 3 };
const cards = { ...attempts, distinct: 'card' };

function logOf(limit, earlier) {
  const log = new AttemptLog(limit);
  for (const attempt of earlier) log.add(attempt);
  return log;
}
const countAttempts = (limit, attempt, earlier) => logOf(limit, earlier).count(attempt);

describe('counting', () => {
  it('counts the attempt itself, and max is still within the limit', () => {
    expect(countAttempts(attempts, seen(5), [seen(1), seen(5)])).toBe(3);
    expect([3, 4].map((count) => isExceeded(attempts, count))).toEqual([false, true]);
  });

  it('leaves out an attempt that is exactly one window old', () => {
    expect(countAttempts(attempts, seen(10_000), [seen(0), seen(1)])).toBe(2);
  });

  it('stops once the limit is passed', () => {
    expect(
      countAttempts(
        attempts,
        seen(99),
        [1, 2, 3, 4, 5, 6].map((at) => seen(at)),
      ),
    ).toBe(4);
    expect(countAttempts({ ...attempts, max: 0 }, seen(2), [seen(1)])).toBe(1);
  });

  it('counts each distinct key once, and a missing one never', () => {
    const earlier = [seen(1, 'a'), seen(2, 'b'), seen(3), seen(4, 'b')];
    expect(countAttempts(cards, seen(5, 'a'), earlier)).toBe(2);
    expect(countAttempts(cards, seen(5, 'c'), earlier)).toBe(3);
    expect(countAttempts(cards, seen(5), earlier)).toBe(0);
    expect(countAttempts(attempts, { at: 5, keys: {} }, earlier)).toBe(0);
  });

  it('looks for distinct keys among the latest max + 1,000 attempts', () => {
    const after = (repeats) => [seen(1, 'a'), ...Array(repeats).fill(seen(2, 'b'))];
    expect(countAttempts(cards, seen(3, 'b'), after(1002))).toBe(2);
    expect(countAttempts(cards, seen(3, 'b'), after(1003))).toBe(1);
  });
});

describe('AttemptLog', () => {
  it('keeps kinds apart', () => {
    const log = logOf(attempts, [{ at: 1, keys: { device: 'x' } }]);
    expect(log.count({ at: 2, keys: { ip: 'x' } })).toBe(1);
  });

  it('forgets what is too old or too deep', () => {
    const all = [{ at: 1, keys: { ip: 'other' } }, ...[1, 2, 3, 4].map((at) => seen(at))];
    const left = (since, max) => logOf({ ...attempts, max }, all).forget(since + 10_000);
    expect([left(0, 9), left(1, 9), left(1, 2), left(4, 2)]).toEqual([5, 3, 2, 0]);
  });

  it('agrees with plain counting, however often it forgets', () => {
    const key = fc.constantFrom(undefined, 'a', 'b', 'c', 'd');
    const step = fc.record({
      gap: fc.constantFrom(0, 1, 999, 1000, 4000),
      ip: key,
      card: key,
      forgets: fc.boolean(),
    });
    const limits = fc.record({
      by: fc.constant('ip'),
      distinct: fc.constantFrom(undefined, 'card'),
      window: fc.constantFrom('1s', '5s', '1m'),
      max: fc.nat(4),
    });
    const property = fc.property(limits, fc.array(step, { size: 'medium' }), (limit, steps) => {
      const [log, all] = [new AttemptLog(limit), []];
      let at = 0;
      for (const { gap, ip, card, forgets } of steps) {
        const attempt = { at: (at += gap), keys: { ip, card } };
        const since = at - durationMs(limit.window);
        all.push(attempt);
        const recent = all.filter((each) => each.keys.ip === ip && each.at > since);
        const distinct = new Set(recent.map(({ keys }) => keys.card).filter(Boolean));
        const count = limit.distinct ? (card ? distinct.size : 0) : recent.length;
        expect(log.count(attempt)).toBe(ip ? Math.min(count, limit.max + 1) : 0);
        log.add(attempt);
        if (forgets) log.forget(at);
      }
    });
    fc.assert(property, { seed: 4 });
  });
});
