import { Pacer } from '../../src/payments/stripe/pacer.js';

beforeEach(() => jest.useFakeTimers({ now: 0 }));
afterEach(() => jest.useRealTimers());

/** A call that gives up after `patience`, and is answered `takes` after its turn. */
async function call(pacer, { patience = 5000, takes = 0 } = {}) {
  const controller = new AbortController();
  const timer = setTimeout(() => controller.abort(new Error('Too late.')), patience);
  const startedAt = await pacer.turn(controller.signal).then(Date.now, () => undefined);
  await new Promise((resolve) => setTimeout(resolve, takes));
  clearTimeout(timer);
  return { startedAt, isAnswered: !controller.signal.aborted };
}

it('starts the first call at once, and the rest evenly and in their order', async () => {
  const pacer = new Pacer(25);
  const calls = Promise.all(Array.from({ length: 100 }, () => call(pacer)));
  await jest.runAllTimersAsync();
  expect(await calls).toEqual(
    Array.from({ length: 100 }, (_, n) => ({ startedAt: n * 40, isAnswered: true })),
  );
});

it('spends no turn on a call that has given up', async () => {
  const pacer = new Pacer(25);
  const calls = Promise.all([call(pacer), call(pacer, { patience: 10 }), call(pacer)]);
  await jest.runAllTimersAsync();
  expect((await calls).map(({ startedAt }) => startedAt)).toEqual([0, undefined, 40]);
});

it('keeps answering at its full rate while four times as many calls come', async () => {
  const pacer = new Pacer(25);
  const calls = [];
  for (let ms = 0; ms < 30_000; ms += 10) {
    calls.push(call(pacer, { takes: 300 }));
    await jest.advanceTimersByTimeAsync(10);
  }
  await jest.runAllTimersAsync();
  const answered = (await Promise.all(calls)).filter(({ isAnswered }) => isAnswered);
  expect(answered.length).toBeGreaterThan(0.95 * 25 * 30);
});
