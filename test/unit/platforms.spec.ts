import fc from 'fast-check';
import { expectedTotal } from '../../src/domain/amounts.js';
import { UnreadableInput } from '../../src/domain/fault.js';
import { toMicros } from '../../src/domain/money.js';
import { normalizeOrder } from '../../src/orders/request/normalize-order.js';
import { readOrder } from '../../src/orders/request/read-order.js';
import { readPlatformOrder } from '../../src/platforms/platforms.js';
import {
  inEuros,
  shopifyLine,
  shopifyOrder,
  wooLine,
  wooOrder,
} from '../support/platform-orders.js';

/** The order as it is judged, which must add up to the cent. */
function read(json) {
  const order = normalizeOrder(readOrder(readPlatformOrder(json).body), 'USD');
  expect(expectedTotal(order, order.currency)).toBe(toMicros(order.totalAmount));
  return order;
}

describe('Shopify', () => {
  it.each([
    [
      'a tip, which is a line',
      {
        total_price: '28.00',
        total_tip_received: '3.00',
        line_items: [shopifyLine(), { title: 'Tip', quantity: 1, price: '3.00', sku: null }],
      },
      { tipAmount: '3.00', items: [{ sku: 'MUG-1' }] },
    ],
    [
      'a coupon on a line and on shipping',
      {
        total_price: '20.00',
        total_discounts: '9.00',
        line_items: [shopifyLine({ discount_allocations: [{ amount: '5.00' }] })],
        shipping_lines: [{ price: '4.00', discount_allocations: [{ amount: '4.00' }] }],
      },
      { shippingAmount: '4.00', discountAmount: '4.00', items: [{ discountAmount: '5.00' }] },
    ],
    [
      "duties, in the shopper's own currency",
      {
        total_price: '31.07',
        total_price_set: inEuros('28.50'),
        total_tax: '4.00',
        total_tax_set: inEuros('3.67'),
        taxes_included: true,
        original_total_duties_set: inEuros('5.50'),
        line_items: [shopifyLine({ price_set: inEuros('11.50') })],
      },
      { currency: 'EUR', totalAmount: '28.50', feeAmount: '5.50', taxIncluded: true },
    ],
    ['a gift card alone', { payment_gateway_names: ['gift_card'] }, { prepaidAmount: '25.00' }],
    [
      'a gift card beside PayPal',
      { payment_gateway_names: ['paypal', 'gift_card'] },
      { paymentMethod: 'paypal' },
    ],
    ['a pick-up', { shipping_address: null }, { requiresShipping: false }],
    [
      'a download',
      { line_items: [shopifyLine({ requires_shipping: false })] },
      { requiresShipping: false },
    ],
    [
      'a refund, as the order was placed',
      { current_total_price: '12.50', line_items: [shopifyLine({ current_quantity: 1 })] },
      { totalAmount: '25.00', items: [{ qty: 2 }] },
    ],
  ])('reads %s', (_what, members, expected) => {
    expect(read({ order: shopifyOrder(members) })).toMatchObject(expected);
  });

  it('reads quantities that were saved as text', () => {
    const orderOf = (line) => readPlatformOrder(shopifyOrder({ line_items: [shopifyLine(line)] }));
    expect(orderOf({ quantity: '2', current_quantity: '1' })).toEqual(
      orderOf({ quantity: 2, current_quantity: 1 }),
    );
  });

  it.each([
    ['2026-02-01T10:00:00-05:00', '2026-02-01T15:00:00.000Z'],
    ['2026-02-01 10:00:00', '2026-02-01T10:00:00.000Z'],
    ['01/02/2026 10:00:00', undefined],
  ])('takes the time %s for %s', (created_at, expected) => {
    expect(readPlatformOrder(shopifyOrder({ created_at })).createdAt).toBe(expected);
  });

  it("keeps a shopper's choices, however long, and not an app's notes", () => {
    const properties = [
      { name: 'Engraving', value: 'x'.repeat(900) },
      { name: '_bundle', value: '1' },
    ];
    const { items } = read(shopifyOrder({ line_items: [shopifyLine({ properties })] }));
    expect(items[0].options).toEqual({ Engraving: 'x'.repeat(500) });
  });
});

describe('WooCommerce', () => {
  it.each([
    [
      'a coupon, a fee, a tip and a negative fee',
      {
        total: '25.50',
        total_tax: '2.00',
        line_items: [wooLine({ total: '20.00', total_tax: '2.00' })],
        fee_lines: [
          { name: 'Gift wrap', total: '1.50' },
          { name: 'Tip', total: '3.00' },
          { name: 'Loyalty', total: '-1.00' },
        ],
      },
      { feeAmount: '1.50', tipAmount: '3.00', discountAmount: '1.00' },
    ],
    [
      'prices that hold the tax',
      {
        prices_include_tax: true,
        total: '129.99',
        total_tax: '20.75',
        shipping_total: '4.19',
        shipping_tax: '0.80',
        line_items: [
          wooLine({
            quantity: 10,
            ...{ subtotal: '105.04', subtotal_tax: '19.95', total: '105.04', total_tax: '19.95' },
          }),
        ],
      },
      { taxIncluded: true, shippingAmount: '4.99', items: [{ price: '12.50' }] },
    ],
    [
      'a gift card',
      { total: '10.00', gift_cards: [{ amount: 15 }] },
      { totalAmount: '25.00', prepaidAmount: '15.00' },
    ],
    ['a pick-up', { shipping_lines: [{ method_id: 'local_pickup' }] }, { requiresShipping: false }],
    ['a download', { shipping_lines: [] }, { requiresShipping: false }],
    ['a refund', { refunds: [{ total: '-10.00' }] }, { totalAmount: '25.00' }],
    [
      'a guest who ships to the billing address',
      {},
      {
        paymentMethod: 'bank_transfer',
        shippingAddress: { zip: '04101' },
        customer: { id: undefined },
      },
    ],
  ])('reads %s', (_what, members, expected) => {
    expect(read(wooOrder(members))).toMatchObject(expected);
  });

  it('hides no total that is more than a rounding off', () => {
    expect(readPlatformOrder(wooOrder({ total: '24.00' })).body.roundingAmount).toBeUndefined();
  });

  it("gives back the shop's tax-inclusive price, at any quantity and rate", () => {
    const cents = fc.integer({ min: 1, max: 99_999 });
    const property = fc.property(
      cents,
      fc.integer({ min: 1, max: 99 }),
      fc.nat(27),
      (price, quantity, rate) => {
        const net = (price * quantity) / (100 + rate);
        const [total, total_tax] = [net.toFixed(2), ((net * rate) / 100).toFixed(2)];
        const line = wooLine({
          quantity,
          total,
          total_tax,
          subtotal: total,
          subtotal_tax: total_tax,
        });
        const paid = ((price * quantity) / 100).toFixed(2);
        const order = read(wooOrder({ prices_include_tax: true, total: paid, line_items: [line] }));
        expect(Math.abs(order.items[0].price * 100 - price)).toBeLessThan(
          quantity > 2 ? 0.01 : 1.01,
        );
      },
    );
    fc.assert(property, { seed: 14 });
  });
});

it('reads an order, or names the fault, whatever one of its members holds', () => {
  const broken = fc
    .constantFrom(shopifyOrder(), wooOrder())
    .chain((order) =>
      fc.tuple(fc.constant(order), fc.constantFrom(...Object.keys(order)), fc.jsonValue()),
    );
  const property = fc.property(broken, ([order, member, value]) => {
    try {
      readOrder(readPlatformOrder({ ...order, [member]: value }).body);
    } catch (error) {
      expect(error).toBeInstanceOf(UnreadableInput);
    }
  });
  fc.assert(property, { seed: 14, numRuns: 500 });
});
