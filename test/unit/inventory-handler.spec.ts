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
];

function check(lines, { currency = 'USD', ...facts } = {}) {
  const items = lines.map((line) => ({ price: '12.50', qty: 1, ...line }));
  return testHandler(new InventoryCheckHandler(), { items, currency }, { products, ...facts });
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
  ])('finds in %j: %j', async (lines, expected) => {
    expect(brief(await check(lines))).toEqual(expected);
  });

  it('suggests the price, and knows none in another currency', async () => {
    expect(await check([{ sku: 'MUG', price: '1.00' }])).toMatchObject([{ suggestion: '12.50' }]);
    expect(await check([{ sku: 'MUG' }], { currency: 'EUR' })).toMatchObject([
      { code: 'inventory.price_mismatch', detail: '"MUG" has no price in EUR.' },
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
