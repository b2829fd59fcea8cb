import fc from 'fast-check';
import { formatAmount, roundToCurrency, sumOfLines, toMicros } from '../../src/domain/money.js';

const seeded = { seed: 4217, numRuns: 500 };
const micros = fc.bigInt({ min: -(10n ** 18n), max: 10n ** 18n });
const currency = fc.constantFrom('USD', 'JPY', 'KWD', 'HUF', 'XCG');

describe('money', () => {
  it.each([
    [59.96999999999999, 'USD', '59.97'],
    [99999999999.99, 'USD', '99999999999.99'],
    ['0.004', 'USD', '0.004'],
    [1e-7, 'USD', '0.00'],
    ['1.5e3', 'JPY', '1500'],
    ['-.5', 'HUF', '-0.50'],
    [20, 'KWD', '20.000'],
    ['0.0000005', 'IDR', '0.000001'],
  ])('writes %p in %s as %s', (value, code, written) => {
    expect(formatAmount(toMicros(value), code)).toBe(written);
  });

  it('reads amounts of up to 15 digits exactly, though it takes them as doubles', () => {
    const everyday = fc.bigInt({ min: 10n ** 14n, max: 10n ** 15n });
    fc.assert(
      fc.property(everyday, (value) => toMicros(formatAmount(value, 'USD')) === value),
      seeded,
    );
  });

  it('reads back what it wrote', () => {
    fc.assert(
      fc.property(micros, currency, (value, code) => toMicros(formatAmount(value, code)) === value),
      seeded,
    );
  });

  it('rounds halves away from zero', () => {
    expect(roundToCurrency(toMicros('1.005'), 'USD')).toBe(toMicros('1.01'));
    expect(roundToCurrency(toMicros('-0.5'), 'JPY')).toBe(toMicros(-1));
  });

  it("agrees with a client's floating-point sum of a basket", () => {
    const line = fc.record({ cents: fc.nat(100_000), qty: fc.integer({ min: 1, max: 500 }) });
    fc.assert(
      fc.property(fc.array(line, { maxLength: 100 }), (lines) => {
        const noisy = lines.reduce((sum, { cents, qty }) => sum + (cents / 100) * qty, 0);
        const items = lines.map(({ cents, qty }) => ({ price: (cents / 100).toFixed(2), qty }));
        return toMicros(noisy) === sumOfLines(items);
      }),
      seeded,
    );
  });
});
