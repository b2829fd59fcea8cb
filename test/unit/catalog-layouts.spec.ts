import { readCatalog } from '../../src/catalog/import/read-catalog.js';

async function read(file, options = {}) {
  const catalog = await readCatalog(Buffer.from(file), {
    defaultCurrency: 'USD',
    ...options,
  });
  const products = Object.fromEntries(catalog.changes);
  return { ...catalog, products, warnings: catalog.warnings.list() };
}

it('lets the live one of two rows count, wherever it stands', async () => {
  const { products, warnings } = await read(
    'sku,name,active\nA,Copy,no\nA,Mug,yes\nA,Other mug,yes\nB,Tea,yes\nB,Copy,no\nC,Old,no\nC,Older,no',
  );
  expect(Object.values(products).map(({ name }) => name)).toEqual(['Mug', 'Tea', 'Old']);
  expect(warnings.map(({ row }) => row)).toEqual([3, 4, 6, 8]);
});

it.each([
  ['Product ID,Reference,Name', 'b'],
  ['Item ID,Seller SKU,Description', 'b'],
  ['Parent SKU,Child SKU,Name', 'b'],
  ['Product ID,Notes,Name', 'a'],
])('finds the SKU among %s', async (header, key) => {
  expect(Object.keys((await read(`${header}\nA,B,Mug`)).products)).toEqual([key]);
});

it('names every column that it did not read', async () => {
  const others = Array.from({ length: 45 }, (_, n) => `Extra ${n}`);
  const { columns, warnings } = await read(`sku,${others.join()}\nA`);
  expect(columns.filter(({ member }) => !member).map(({ header }) => header)).toEqual(others);
  expect(warnings[0].detail).toContain('"Extra 44"');
});

it('passes over a footer, and keeps a product that only looks like one', async () => {
  const { products } = await read(
    'name,price\nMug,5\n3 items,9\nPrinted on silk,20\n\nTotal,34\nExported on 1 May 2025',
  );
  expect(Object.keys(products)).toEqual(['mug', '3-items', 'printed-on-silk']);
});

describe('Magento', () => {
  it('reads the default view of what can be bought', async () => {
    const { layout, products } =
      await read(`sku,store_view_code,product_type,name,product_online,price,qty,is_in_stock,manage_stock,use_config_manage_stock,allow_backorders,use_config_backorders
TEE-S,de,simple,Hemd,,,,,,,,
TEE-S,,simple,Tee S,1,20.000000,4.0000,1,0,1,2,0
TEE,,configurable,Tee,1,,0.0000,1,1,1,0,1
OUT,,simple,Marked out,1,5.000000,7.0000,0,1,1,1,1
KIT,,bundle,Kit,1,0.000000,0.0000,1,1,1,0,1`);
    expect(layout).toBe('Magento');
    expect(Object.keys(products)).toEqual(['tee-s', 'out', 'kit']);
    expect(products).toMatchObject({
      'tee-s': { name: 'Tee S', stock: 4, backorder: true, prices: { USD: '20.00' } },
      out: { stock: 0, backorder: false },
      kit: { stock: null },
    });
    expect(products.kit.prices).toEqual({});
  });

  it('takes the limits that a product uses, and its sale', async () => {
    const { products } =
      await read(`sku,product_online,price,special_price,special_price_from_date,special_price_to_date,created_at,min_cart_qty,use_config_min_sale_qty,max_cart_qty,use_config_max_sale_qty,qty_increments,enable_qty_increments,is_qty_decimal
CASE,1,10,8,1/2/25,1/5/25,"10/25/24, 3:34 AM",12.0000,0,60.0000,0,6.0000,1,0
CLOTH,1,10,,,,,5.0000,1,10000.0000,0,6.0000,0,1`);
    expect(products.case.limits).toEqual({ minQty: 12, maxQty: 60, qtyStep: 6 });
    expect(products.case.sale).toMatchObject({
      from: '2025-01-02T00:00:00.000Z',
      until: '2025-01-06T00:00:00.000Z',
    });
    expect(products.cloth.limits).toEqual({ maxQty: null, qtyStep: 0.001 });
  });

  it("reads Magento 1's export, with its further rows", async () => {
    const { products } = await read(
      'sku,_store,_type,_category,name,status,price,qty,use_config_manage_stock\nA,,simple,Mugs,Mug,2,5,3,1\n,,,Gifts,,,,,',
    );
    expect(products).toEqual({ a: expect.objectContaining({ active: false, stock: 3 }) });
  });
});

it("reads PrestaShop's list of products", async () => {
  const { products } =
    await read(`"Product ID";Image;Name;Reference;Category;"Price (tax excl.)";"Price (tax incl.)";Quantity;Status;Position
7;a.jpg;Mug;MUG;Home;11.900000;14.280000;300;1;
8;b.jpg;Tea;;Home;5.000000;6.000000;0;0;`);
  expect(products).toMatchObject({
    mug: { prices: { USD: '11.90' }, stock: 300, active: true },
    'prestashop-8': { name: 'Tea', active: false },
  });
});

it("makes a sale of PrestaShop's discount", async () => {
  const { products } =
    await read(`Active (0/1);Name *;Price tax excluded;Discount amount;Discount percent;Discount from (yyyy-mm-dd);Discount to (yyyy-mm-dd);Reference #;Minimal quantity
1;Mug;19.99;;15;0000-00-00;2025-06-30;A;3
1;Tea;9;2;;;;B;1`);
  expect(products.a).toMatchObject({
    sale: { amount: '16.99', from: undefined },
    limits: { minQty: 3 },
  });
  expect(products.b).toMatchObject({ sale: { amount: '7.00' }, limits: undefined });
});

describe('BigCommerce', () => {
  it('gives each variant of the Bulk Edit export its product and its rules', async () => {
    const { products } =
      await read(`Item Type,Product ID,Product Name,Product Code/SKU,Price,Sale Price,Allow Purchases?,Product Visible?,Track Inventory,Current Stock Level
Product,1,Tee,TEE,20.00,0.00,Y,Y,by option,9
"  SKU",11,"[RB]Size=S,[CS]Colour=Red:#ff0000",TEE-S,,,,,,3
"  SKU",12,"[RB]Size=L,[CS]Colour=Red:#ff0000",TEE-L,,,,,,6
"  SKU",13,[RB]Size=XL,TEE-XL,,,,,,0
"  Rule",21,[RB]Size=L,,[ADD]10%,,Y,Y,,
"  Rule",22,,TEE-XL,[FIXED]25.00,,N,Y,,
Product,2,Card,CARD,5.00,0.00,Y,Y,none,0`);
    expect(Object.keys(products)).toEqual(['tee-s', 'tee-l', 'tee-xl', 'card']);
    expect(products).toMatchObject({
      'tee-s': {
        name: 'Tee',
        variantName: 'Tee - S / Red',
        stock: 3,
        prices: { USD: '20.00' },
        active: true,
      },
      'tee-l': { prices: { USD: '22.00' } },
      'tee-xl': { prices: { USD: '25.00' }, active: false },
      card: { stock: null, prices: { USD: '5.00' } },
    });
  });

  it('reads the current export', async () => {
    const { products, warnings } =
      await read(`Item,ID,Name,Type,SKU,Options,Inventory Tracking,Current Stock,Price,Retail Price,Sale Price,Is Visible
Product,1,Cap,physical,CAP,,product,9,10.00,15.00,0.00,FALSE
Variant,5,,,CAP-R,Type=Swatch|Name=Colour|Value=Red[#f00]Type=Radio|Name=Size|Value=S,,0,12.00,,,
Image,6,,,,,,,,,,`);
    expect(products).toEqual({
      'cap-r': expect.objectContaining({
        variantName: 'Cap - Red / S',
        stock: 9,
        prices: { USD: '12.00' },
        active: false,
      }),
    });
    expect(warnings).toMatchObject([{ row: 3, column: 'Current Stock' }]);
  });
});

it("reads Square's library, with the stock of all locations", async () => {
  const { products } =
    await read(`Token,Item Name,Variation Name,SKU,Price,Archived,Current Quantity Pier,New Quantity Pier,Price Pier,Current Quantity Mall
T1,Latte,Large,,5.00,N,2,99,6.00,3
T2,Cake,Regular,CAKE,variable,Y,,,,`);
  expect(products).toMatchObject({
    'square-t1': { name: 'Latte - Large', stock: 5, prices: { USD: '5.00' }, active: true },
    cake: { name: 'Cake', stock: null, active: false },
  });
  expect(products.cake.prices).toEqual({});
});
