import fc from 'fast-check';
import { shownCharges } from '../../src/domain/amounts.js';
import { PaymentValidationHandler } from '../../src/handlers/payment/payment-validation.handler.js';
import { testHandler } from '../../src/handlers/testing.js';
import { normalizeOrder } from '../../src/orders/request/normalize-order.js';

const seeded = { seed: 1207, numRuns: 400 };
const DIGITS = { USD: 2, JPY: 0, KWD: 3 };
const currencies = Object.keys(DIGITS);

// In thousandths of a minor unit, so that most amounts are finer than their currency.
const amount = fc.nat(5_000_000);
const line = fc.record({
  minors: fc.nat(50_000),
  qty: fc.integer({ min: 1, max: 20_000 }),
  off: fc.nat(100),
});
const basket = fc.record({
  currency: fc.constantFrom(...currencies),
  lines: fc.array(line, { minLength: 1, maxLength: 8 }),
  charges: fc.record(
    {
      shippingAmount: amount,
      taxAmount: amount,
      feeAmount: amount,
      tipAmount: amount,
      discountAmount: fc.nat(900_000),
      roundingAmount: fc.integer({ min: -5000, max: 5000 }),
    },
    { requiredKeys: [] },
  ),
  taxIncluded: fc.boolean(),
});

/** The sum in plain integers, with none of the code under test. */
function sumOf({ lines, taxIncluded }, charges) {
  const { taxAmount = 0, discountAmount = 0, ...added } = charges;
  const parts = [
    ...lines.map((one) => one.minors * one.qty - discountOf(one)),
    ...Object.values(added),
    taxIncluded ? 0 : taxAmount,
    -discountAmount,
  ];
  return Math.round(parts.reduce((sum, part) => sum + part, 0) / 1000);
}
const discountOf = ({ minors, qty, off }) => Math.floor((minors * qty * off) / 100);

/** As a client would send it: in doubles, with their noise. */
function orderOf({ currency, lines, charges, taxIncluded }, minorsInTotal) {
  const major = (thousandths) => (thousandths * 0.001) / 10 ** DIGITS[currency];
  const items = lines.map((one) => ({
    sku: 'A',
    price: major(one.minors * 1000),
    qty: one.qty * 0.001,
    discountAmount: major(discountOf(one)),
  }));
  const amounts = Object.fromEntries(
    Object.entries(charges).map(([name, value]) => [name, major(value)]),
  );
  const totalAmount = major(minorsInTotal * 1000);
  return normalizeOrder(
    { items, ...amounts, totalAmount, taxIncluded, paymentMethod: 'paypal' },
    currency,
  );
}

const judge = (order) =>
  testHandler(new PaymentValidationHandler(), order, {
    currencies,
    options: { totalTolerance: 0 },
  });
const payable = basket.filter((one) => sumOf(one, one.charges) > 0);

describe("an order's sum", () => {
  it('agrees with integer arithmetic, to the minor unit', async () => {
    await fc.assert(
      fc.asyncProperty(payable, async (one) => {
        expect(await judge(orderOf(one, sumOf(one, one.charges)))).toEqual([]);
      }),
      seeded,
    );
  });

  it('refuses another total, and suggests the right one if that can be paid', async () => {
    await fc.assert(
      fc.asyncProperty(basket, fc.integer({ min: 5, max: 500 }), async (one, error) => {
        const sum = sumOf(one, one.charges);
        const findings = await judge(orderOf(one, Math.max(sum, 0) + error));

        const { suggestion } = findings.find(({ code }) => code === 'payment.total_mismatch');
        expect(suggestion).toBe(sum > 0 ? orderOf(one, sum).totalAmount : undefined);
      }),
      seeded,
    );
  });

  it('is shown in parts that add up to it, each within a minor unit of what was sent', () => {
    fc.assert(
      fc.property(payable, (one) => {
        const total = sumOf(one, one.charges);
        const shown = {};
        for (const [name, text] of Object.entries(
          shownCharges(orderOf(one, total), one.currency),
        )) {
          expect(text.split('.')[1] ?? '').toHaveLength(DIGITS[one.currency]);
          shown[name] = Number(text.replace('.', '')) * 1000;
          expect(Math.abs(shown[name] - one.charges[name])).toBeLessThan(1000);
        }
        expect(sumOf(one, shown)).toBe(total);
      }),
      seeded,
    );
  });
});
