// The amounts that the test shops do not reach. .ci/check-shop.js runs the plugins in the real platforms.
import fc from 'fast-check';
import { toRequest as fromMedusa } from '../../integrations/medusa/src/to-request.js';
import { toRequest as fromVendure } from '../../integrations/vendure/src/to-request.js';
import { checkChargeable, checkTotal } from '../../src/handlers/payment/amounts.js';
import { normalizeOrder } from '../../src/orders/request/normalize-order.js';
import { readOrder } from '../../src/orders/request/read-order.js';

const CURRENCIES = ['USD', 'JPY', 'KWD'];

const carts = fc.record({
  currency: fc.constantFrom(...CURRENCIES),
  taxIncluded: fc.boolean(),
  rate: fc.constantFrom(0, 0.055, 0.08875, 0.19),
  shipping: fc.integer({ min: 0, max: 2000 }),
  lines: fc.array(
    fc.record({
      price: fc.integer({ min: 1000, max: 99_999 }),
      qty: fc.integer({ min: 1, max: 100 }),
      off: fc.constantFrom(0, 0.15, 1 / 3),
    }),
    { minLength: 1, maxLength: 30 },
  ),
  extra: fc.integer({ min: -300, max: 300 }),
});

const sumOf = (things, member) => things.reduce((sum, thing) => sum + thing[member], 0);

const splitter =
  ({ taxIncluded, rate }, round = (amount) => amount) =>
  (amount) => ({
    net: round(taxIncluded ? amount / (1 + rate) : amount),
    gross: round(taxIncluded ? amount : amount * (1 + rate)),
  });

function faultsOf(request) {
  const order = normalizeOrder(readOrder(JSON.parse(JSON.stringify(request))), 'USD');
  return [
    ...checkChargeable(order, CURRENCIES),
    ...checkTotal(order, { totalTolerance: 1, allowFree: false }),
  ];
}

it("adds up Vendure's orders, with surcharges of either sign and in any currency", () => {
  fc.assert(
    fc.property(carts, (cart) => {
      const split = splitter(cart, Math.round);
      const lines = cart.lines.map(({ price, qty, off }, id) => {
        const [listed, charged] = [split(price * qty), split(price * qty * (1 - off))];
        return {
          id,
          quantity: qty,
          productVariant: { id, sku: ' ', name: 'A long name'.repeat(30) },
          listPriceIncludesTax: cart.taxIncluded,
          linePrice: listed.net,
          linePriceWithTax: listed.gross,
          proratedLinePrice: charged.net,
          proratedLinePriceWithTax: charged.gross,
        };
      });
      const [shipping, extra] = [split(cart.shipping), split(cart.extra)];
      const order = {
        code: 'A1',
        currencyCode: cart.currency,
        lines,
        surcharges: [{ price: extra.net, priceWithTax: extra.gross }],
        shipping: shipping.net,
        shippingWithTax: shipping.gross,
        total: sumOf(lines, 'proratedLinePrice') + shipping.net + extra.net,
        totalWithTax: sumOf(lines, 'proratedLinePriceWithTax') + shipping.gross + extra.gross,
        shippingLines: [],
        modifications: [],
      };

      const request = fromVendure(order, 2);

      expect(faultsOf(request)).toEqual([]);
      // Nothing may hide in the rounding but the decimals that a yen lacks.
      const rounding = Math.abs(Number(request.roundingAmount ?? 0));
      expect(rounding).toBeLessThanOrEqual(cart.currency === 'JPY' ? 0.5 : 0);
    }),
    { seed: 1 },
  );
});

it("adds up Medusa's unrounded carts, and counts store credit as prepaid", () => {
  fc.assert(
    fc.property(carts, (cart) => {
      const split = splitter(cart);
      const items = cart.lines.map(({ price, qty, off }, index) => {
        const listed = split((price / 100) * qty);
        const charged = split((price / 100) * qty * (1 - off));
        return {
          title: `Item ${index}`,
          quantity: qty,
          is_tax_inclusive: cart.taxIncluded,
          subtotal: listed.net,
          original_total: listed.gross,
          total: charged.gross,
          tax_total: charged.gross - charged.net,
        };
      });
      const shipping = split(cart.shipping / 100);
      const credit = Math.abs(cart.extra) % 6;

      const request = fromMedusa({
        currency_code: cart.currency.toLowerCase(),
        items,
        credit_lines: [{ amount: credit }],
        shipping_total: shipping.gross,
        shipping_tax_total: shipping.gross - shipping.net,
        tax_total: sumOf(items, 'tax_total') + shipping.gross - shipping.net,
        total: sumOf(items, 'total') + shipping.gross - credit,
      });

      expect(faultsOf(request)).toEqual([]);
      expect(Number(request.prepaidAmount ?? 0)).toBe(credit);
    }),
    { seed: 1 },
  );
});
