import { readCatalog } from '../../src/catalog/import/read-catalog.js';
import { workbook } from '../support/workbook.js';

async function read(file, options = {}) {
  const defaults = { defaultCurrency: 'USD' };
  const { changes, warnings } = await readCatalog(Buffer.from(file), { ...defaults, ...options });
  return { products: Object.fromEntries(changes), warnings: warnings.list() };
}
const errorsOf = (file, options) => read(file, options).catch(({ errors }) => errors);

describe('our own columns', () => {
  it('reads a European spreadsheet', async () => {
    const file = "Liste\nSKU;Name;Stock;Price;Price (GBP);Active\n'007;Mug;1.200;1.234,50 €;9,9;no";
    expect((await read(file)).products['007']).toEqual({
      row: 3,
      sku: '007',
      name: 'Mug',
      stock: 1200,
      prices: { EUR: '1234.50', GBP: '9.90' },
      active: false,
    });
  });

  it('takes the numbers of a workbook as they are', async () => {
    const sku = { attributes: 's="2"', xml: '<v>7</v>' };
    const { products } = await read(
      workbook([
        [
          ['sku', 'price'],
          [sku, 1.234],
        ],
      ]),
    );
    expect(products['00007'].prices).toEqual({ USD: '1.234' });
  });

  it('warns of repeated, missing and negative values, and of unread columns', async () => {
    const file = 'sku,name,stock,prise\nA,First,1\na ,Second,2\n,Tea cup,-3\nU,Song,unlimited';
    const { products, warnings } = await read(file);
    expect(products).toMatchObject({
      a: { name: 'First' },
      'tea-cup': { stock: -3 },
      u: { stock: null },
    });
    expect(warnings.map(({ row, column }) => [row, column])).toEqual([
      [1, null],
      [3, 'sku'],
      [4, 'stock'],
      [4, 'sku'],
    ]);
  });

  it.each([
    ['In Stock', '12', 12],
    ['Quantity Available', '1', 1],
    ['In Stock', 'yes', undefined],
    ['Available', '1', undefined],
  ])('takes the column %s with %s as a stock of %s', async (header, cell, stock) => {
    const { products, warnings } = await read(`sku,${header}\nA,${cell}`);
    expect(products.a.stock).toBe(stock);
    expect(warnings).toHaveLength(stock ? 0 : 1);
  });

  it('derives different SKUs for names that differ only in signs', async () => {
    expect(Object.keys((await read('name\nSize S+\nSize S/')).products)).toHaveLength(2);
  });

  it('names the row and the column of every error', async () => {
    const rows = ['A,a,n/a,1', '', 'B,b,1,-2', 'C,c,1.2345,1', ',,1,1', 'D,d,1,€5', 'E,e,1,2,50'];
    const errors = await errorsOf(['sku,name,stock,price', ...rows].join('\n'), {
      currency: 'USD',
    });
    expect(errors.map(({ row, column }) => [row, column])).toEqual([
      [2, 'stock'],
      [4, 'price'],
      [5, 'stock'],
      [6, 'sku'],
      [7, 'price'],
      [8, null],
    ]);
  });

  it('asks about an ambiguous price', async () => {
    const file = 'sku;price\nA;1.250';
    expect((await errorsOf(file))[0].detail).toMatch(/ambiguous/);
    expect((await read(file, { decimal: 'comma' })).products.a.prices.USD).toBe('1250.00');
    expect((await read('sku;price\nA;1,250', { currency: 'JPY' })).products.a.prices.JPY).toBe(
      '1250',
    );
  });

  it.each([
    ['sku,stock\nA,"1,200"', 1200],
    ['sku;stock\nA;1.200', 1200],
    ['sku,stock,price\nA,1.250,9.95', 1.25],
    ['sku;stock;qtyStep\nA;1,250;0,001', 1.25],
    ['sku,stock\nA,0.30000000000000004', 0.3],
  ])('reads the stock of %j', async (file, stock) => {
    expect((await read(file)).products.a.stock).toBe(stock);
  });

  it.each(['sku,stock\nA,1.250', 'sku;stock\nA;1,250'])(
    'asks about the stock of %j',
    async (file) => {
      expect((await errorsOf(file))[0].detail).toMatch(/ambiguous/);
    },
  );

  it('does not take a stock of "none" for an unlimited one', async () => {
    expect(await errorsOf('sku,stock\nA,none')).toMatchObject([{ row: 2, column: 'stock' }]);
  });

  it('warns that "Min Qty" may be a level for restocking', async () => {
    const { warnings } = await read('sku,Min Qty,maxQty\nA,5,50');
    expect(warnings).toMatchObject([
      { column: 'Min Qty', detail: expect.stringContaining('map=minQty=') },
    ]);
  });

  it("has a sale in its list price's currency, and none for a dash or a zero", async () => {
    const { products } = await read('sku,price_eur,Sale price\nA,10,8\nB,10,-\nC,10,0.00');
    expect(Object.values(products).map(({ sale }) => sale)).toEqual([
      { currency: 'EUR', amount: '8.00' },
      { currency: 'EUR' },
      { currency: 'EUR' },
    ]);
  });

  it('counts the errors that it does not list', async () => {
    const errors = await errorsOf(`sku,stock\n${'A,x\n'.repeat(130)}`);
    expect(errors).toHaveLength(101);
    expect(errors.at(-1).detail).toMatch(/^30 more/);
  });
});

describe('JSON', () => {
  const product = { sku: 'A', name: 'Mug', stock: null, prices: { KWD: '1.250' }, active: true };

  it.each([
    JSON.stringify({ data: [{ ...product, reserved: 2, available: null }], nextCursor: null }),
    JSON.stringify([product], null, 2),
    `${JSON.stringify(product)}\n{"sku":"B"}\n`,
  ])('reads a page, a list and lines (%#)', async (file) => {
    expect((await read(file)).products.a).toEqual({ row: 1, ...product });
  });

  it('names the position and the member of an error', async () => {
    const file = JSON.stringify([product, 5, { sku: 'B', prices: { EURO: 1 } }, { sku: ['C'] }]);
    expect((await errorsOf(file)).map(({ row, column }) => [row, column])).toEqual([
      [2, null],
      [3, 'prices'],
      [4, 'sku'],
    ]);
  });
});

it.each([
  'Handle,Title,Published,Status,Option1 Value,Variant SKU,Variant Inventory Tracker,Variant Inventory Qty,Variant Inventory Policy,Variant Price,Image Src',
  'URL handle,Title,Published on online store,Status,Option1 value,SKU,Inventory tracker,Inventory quantity,Continue selling when out of stock,Price,Product image URL',
])("reads Shopify's export (%#)", async (header) => {
  const { products } = await read(`${header}
cap,Cap,TRUE,active,Red,'01,shopify,4,deny,10.00,a.jpg
cap,,,,Dark blue,,shopify,-1,CONTINUE,11.00,
cap,,,,,,,,,,b.jpg
card,Card,true,draft,Default Title,,,1,deny,5.00,
pin,Pin,false,active,S,P-S,shopify,1,deny,1.00,
pin,,,,M,P-M,shopify,1,deny,1.00,`);
  expect(Object.keys(products)).toEqual(['01', 'cap-dark-blue', 'card', 'p-s', 'p-m']);
  expect(products).toMatchObject({
    '01': { name: 'Cap', stock: 4, prices: { USD: '10.00' }, active: true, backorder: false },
    'cap-dark-blue': { name: 'Cap', stock: -1, active: true, backorder: true },
    card: { stock: null, active: false },
    'p-m': { active: false },
  });
});

it("reads WooCommerce's export", async () => {
  const { products, warnings } =
    await read(`ID,Type,SKU,Name,Published,Date sale price starts,Date sale price ends,In stock?,Stock,Backorders allowed?,Sale price,Regular price,Parent
2,variation,,,1,,,1,parent,0,,20,id:1
1,variable,,Tee,1,,,1,7,notify,,,
3,variable,HAT,Hat,'-1,,,1,,0,,,
4,variation,HAT-S,Hat - S,1,,,1,3,0,8,9,HAT
5,grouped,SET,Set,1,,,1,,0,,,
6,"simple, virtual",ENDS,Ends today,1,,2025-06-15,1,,0,1,2,
7,simple,OVER,Over,1,2025-01-01 0:00:00,2025-06-14 23:59:59,0,,0,1,2,
8,simple,SOON,Soon,1,2025-07-01,,backorder,,0,1,2,
9,external,EXT,Elsewhere,1,,,1,,0,,5,`);
  expect(Object.keys(products)).toEqual(['woo-2', 'hat-s', 'ends', 'over', 'soon', 'ext']);
  expect(products).toMatchObject({
    'woo-2': { name: 'Tee', stock: 7, backorder: true, active: true },
    'hat-s': { stock: 3, prices: { USD: '8.00' }, active: false },
    ends: {
      stock: null,
      prices: { USD: '2.00' },
      sale: { amount: '1.00', until: '2025-06-16T00:00:00.000Z' },
    },
    over: { stock: 0, prices: { USD: '2.00' }, backorder: false },
    soon: {
      prices: { USD: '2.00' },
      sale: { amount: '1.00', from: '2025-07-01T00:00:00.000Z' },
      backorder: true,
    },
    ext: { active: false },
  });
  expect(warnings.map(({ row }) => row)).toEqual([2, 2, 10]);
});

it("does not sell WooCommerce's unpriced product at any price", async () => {
  const file = 'Type,SKU,Name,Published,Regular price\nsimple,A,Mug,1,\nsimple,B,Tea,1,5';
  expect(await read(file)).toMatchObject({
    products: { a: { active: false }, b: { active: true } },
    warnings: [{ row: 2, column: 'Regular price' }],
  });
});
