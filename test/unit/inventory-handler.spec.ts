import { testHandler } from '../../src/handlers/testing.js';
import { InventoryCheckHandler } from '../../src/handlers/inventory/inventory-check.handler.js';

const products = [
  { sku: 'MUG', name: 'Café mug', stock: 10, reserved: 4, prices: { USD: '12.50' } },
  { sku: 'OPEN' },
  { sku: 'LATER', stock: 0, backorder: true },
  { sku: 'RECOUNTED', stock: 1, reserved: 3 },
  { sku: 'GONE', active: false },
  { sku: 'CAP-S', name: 'Cap' },
  { sku: 'CAP-L', name: 'Cap' },
  { sku: 'CLOTH', stock: 0.7, reserved: 0.4, qtyStep: 0.1 },
  { sku: 'WINE', qtyStep: 6, minQty: 12, maxQty: 240 },
  { sku: 'RARE', maxPerCustomer: 2 },
  {
    sku: 'TEE',
    prices: { USD: '20.00' },
    specialPrices: [
      { currency: 'USD', amount: '17.00', minQty: 10 },
      { currency: 'USD', amount: '15.00', group: 'Trade' },
      {
        currency: 'USD',
        amount: '18.00',
        from: '2030-01-01T00:00:00.000Z',
        until: '2030-02-01T00:00:00.000Z',
      },
      { currency: 'EUR', amount: '16.00' },
    ],
  },
];

function check(lines, { currency = 'USD', customer, ...facts } = {}) {
  const items = lines.map((line) => ({ price: '12.50', qty: 1, ...line }));
  return testHandler(
    new InventoryCheckHandler(),
    { items, currency, customer },
    { products, now: new Date('2029-06-01'), ...facts },
  );
}
const brief = (findings) =>
  findings.map(({ code, pointer }) => `${code.replace('inventory.', '')} ${pointer}`);

describe('InventoryCheck', () => {
  it.each([
    ['all that is available', [{ sku: 'mug', qty: 6 }]],
    ['a name with a no-break space', [{ name: 'Café\u00a0mug' }]],
    ['a name in another case and accent encoding', [{ name: 'CAFE\u0301 MUG' }]],
    ['a SKU beside a wrong name', [{ sku: 'CAP-S', name: 'Café mug' }]],
    ['the same price in other digits', [{ sku: 'MUG', price: '12.5' }]],
    ['the most of an untracked product', [{ sku: 'OPEN', qty: 100, price: '0.01' }]],
    ['a backorder', [{ sku: 'LATER', qty: 5 }]],
    [
      'the last of the cloth, in two lengths',
      [
        { sku: 'CLOTH', qty: 0.1 },
        { sku: 'CLOTH', qty: 0.2 },
      ],
    ],
    [
      'the least of a product, on two lines',
      [
        { sku: 'WINE', qty: 6 },
        { sku: 'WINE', qty: 6 },
      ],
    ],
    ["more than the policy's most, within the product's", [{ sku: 'WINE', qty: 240 }]],
    [
      'a price for ten, on two lines',
      [
        { sku: 'TEE', qty: 4, price: '17.00' },
        { sku: 'TEE', qty: 6, price: '17.00' },
      ],
    ],
    ['the list price where a special one applies', [{ sku: 'TEE', qty: 10, price: '20.00' }]],
  ])('passes %s', async (_name, lines) => {
    expect(await check(lines)).toEqual([]);
  });

  it.each([
    [[], ['no_items #/items']],
    [[{ sku: 'MUG', qty: 0 }], ['invalid_quantity #/items/0/qty']],
    [[{ sku: 'MUG', qty: 1.5 }], ['invalid_quantity #/items/0/qty']],
    [[{ sku: 'MUG', qty: 7 }], ['insufficient_stock #/items/0/qty']],
    [
      [
        { sku: 'MUG', qty: 4 },
        { name: 'Café mug', qty: 3 },
      ],
      ['insufficient_stock #/items/0/qty'],
    ],
    [
      [
        { sku: 'MUG', qty: 7 },
        { sku: 'MUG', qty: -5 },
      ],
      ['invalid_quantity #/items/1/qty', 'insufficient_stock #/items/0/qty'],
    ],
    [
      [
        { sku: 'OPEN', qty: 60 },
        { sku: 'open', qty: 41 },
      ],
      ['max_quantity #/items/0/qty'],
    ],
    [[{ sku: 'NONE', name: 'Café mug' }], ['unknown_product #/items/0/sku']],
    [[{ sku: 'OPEN' }, { name: 'None' }], ['unknown_product #/items/1/name']],
    [[{ name: 'Cap' }], ['ambiguous_product #/items/0/name']],
    [[{ sku: 'GONE' }], ['discontinued #/items/0/sku']],
    [[{ sku: 'MUG', price: '12.499' }], ['price_mismatch #/items/0/price']],
    [[{ sku: 'CLOTH', qty: 0.4 }], ['insufficient_stock #/items/0/qty']],
    [[{ sku: 'CLOTH', qty: 0.15 }], ['invalid_quantity #/items/0/qty']],
    [[{ sku: 'CLOTH', qty: 0.1001 }], ['invalid_quantity #/items/0/qty']],
    [[{ sku: 'WINE', qty: 5 }], ['invalid_quantity #/items/0/qty']],
    [[{ sku: 'WINE', qty: 6 }], ['min_quantity #/items/0/qty']],
    [[{ sku: 'WINE', qty: 246 }], ['max_quantity #/items/0/qty']],
    [[{ sku: 'RARE', qty: 3 }], ['customer_limit #/items/0/qty']],
    [[{ sku: 'TEE', price: '16.00' }], ['price_mismatch #/items/0/price']],
  ])('finds in %j: %j', async (lines, expected) => {
    expect(brief(await check(lines))).toEqual(expected);
  });

  it('suggests the price, and knows none in another currency', async () => {
    expect(await check([{ sku: 'MUG', price: '1.00' }])).toMatchObject([{ suggestion: '12.50' }]);
    expect(await check([{ sku: 'MUG' }], { currency: 'EUR' })).toMatchObject([
      { code: 'inventory.price_mismatch', detail: '"MUG" has no price in EUR.' },
    ]);
  });

  it.each([
    ['2029-12-31T23:59:59.999Z', 1],
    ['2030-01-01T00:00:00.000Z', 0],
    ['2030-01-31T23:59:59.999Z', 0],
    ['2030-02-01T00:00:00.000Z', 1],
  ])("at %s has %d findings on January's sale price", async (now, count) => {
    expect(await check([{ sku: 'TEE', price: '18.00' }], { now: new Date(now) })).toHaveLength(
      count,
    );
  });

  it('suggests the lowest price that applies, and then takes it', async () => {
    const trade = { customer: { group: 'TRADE' } };
    const [{ suggestion }] = await check([{ sku: 'TEE', qty: 10, price: '1.00' }], trade);

    expect(suggestion).toBe('15.00');
    expect(await check([{ sku: 'TEE', qty: 10, price: suggestion }], trade)).toEqual([]);
  });

  it.each([
    ['12.49', 0],
    ['12.51', 0],
    ['12.489', 1],
    ['12.511', 1],
  ])('with a tolerance of a cent, has at %s %d findings', async (price, count) => {
    expect(await check([{ sku: 'MUG', price }], { options: { priceTolerance: 1 } })).toHaveLength(
      count,
    );
  });

  it("counts the customer's other orders", async () => {
    expect(await check([{ sku: 'RARE' }], { boughtBefore: { RARE: 1 } })).toEqual([]);
    expect(brief(await check([{ sku: 'RARE' }], { boughtBefore: { RARE: 2 } }))).toEqual([
      'customer_limit #/items/0/qty',
    ]);
  });

  it('never says that less than nothing is available', async () => {
    const [{ detail }] = await check([{ sku: 'RECOUNTED' }]);

    expect(detail).toContain('1 ordered, 0 available');
  });

  it('has no limit with maxQuantity null', async () => {
    expect(await check([{ sku: 'OPEN', qty: 1e9 }], { options: { maxQuantity: null } })).toEqual(
      [],
    );
  });

  it('judges only the quantities without a catalogue', async () => {
    const findings = await check([{ sku: 'NONE', qty: 101 }], { products: undefined });

    expect(brief(findings)).toEqual(['max_quantity #/items/0/qty']);
  });
});
