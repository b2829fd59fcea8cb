import { anOrderOf, putProducts, startApp } from '../support/app.js';
import { button, card, expectAccessible, expectText, expectTexts, openConsole } from './console.js';
import { choose, press, type } from './keyboard.js';

let api;
beforeEach(async () => {
  api = await startApp();
  await putProducts(api, {
    'CLOTH/1': { name: 'Linen', stock: 40, prices: { USD: 1, EUR: 1 } },
    FEW: { name: 'Few', stock: 4 },
    NONE: { name: 'None', stock: 0 },
  });
});

const product = async (sku) => (await api.get(`/products/${encodeURIComponent(sku)}`)).body;
const field = (within, name) => within.getByLabel(name, { exact: true });

test('what is low or out of stock is found, and a delivery is booked', async () => {
  const page = await openConsole(api, 'catalogue');
  const skus = page.locator('td code');
  await press(button(page, 'Out of stock'));
  await expectTexts(skus, ['NONE']);
  await press(button(page, 'Low'));
  await expectTexts(skus, ['FEW', 'NONE']);
  await type(page.getByLabel('Available, at most'), '40');
  await expectTexts(skus, ['CLOTH/1', 'FEW', 'NONE']);

  await press(button(page, 'Edit FEW'));
  await type(page.getByLabel('Add or take away'), '50');
  expect(await field(page.getByRole('dialog'), 'Stock').inputValue()).toBe('54');
  await api.patch('/products/FEW', { stockDelta: -1 });
  await page.keyboard.press('Enter');
  await expectTexts(skus, ['CLOTH/1', 'NONE']);
  expect((await product('FEW')).stock).toBe(53);
});

test("a product's terms are edited, and stock that moved meanwhile stays", async () => {
  const page = await openConsole(api, 'catalogue', { refusals: [400] });
  await press(button(page, 'Edit CLOTH/1'));
  const dialog = page.getByRole('dialog');
  const { id } = (await api.post('/orders', anOrderOf({ 'CLOTH/1': 2 }))).body;
  await api.post(`/orders/${id}/fulfill`);

  await type(field(dialog, 'Name'), 'Washed linen');
  await press(dialog.getByLabel('May be backordered'), 'Space');
  await type(dialog.getByLabel('Sold in steps of'), '0.1');
  await type(dialog.getByLabel('Least in an order'), '0.5');
  await type(dialog.getByLabel('Most in an order'), '0.0001');
  await type(dialog.getByLabel('Most for a customer'), '30');
  await press(button(dialog, 'Remove price 1'));
  await press(button(dialog, 'Add a special price'));
  const special = dialog.getByRole('group', { name: 'special price 1' });
  await type(field(special, 'Price'), '0.80');
  await type(special.getByLabel('From a quantity of'), '10');
  await type(special.getByLabel('Customer group'), 'trade');
  await special.getByLabel('Until').fill('2090-01-31T12:00');
  await press(button(dialog, 'Save'));
  await expectText(dialog.getByRole('alert'), 'Most in an order: This must be');
  await expectAccessible(page);
  await type(dialog.getByLabel('Most in an order'), '20\n');

  await expectText(page.getByRole('main'), 'Saved Washed linen.');
  const until = new Date('2090-01-31T12:00').toISOString();
  expect(await product('CLOTH/1')).toEqual({
    ...{ sku: 'CLOTH/1', name: 'Washed linen', stock: 38, reserved: 0, available: 38 },
    ...{ active: true, backorder: true, qtyStep: 0.1, minQty: 0.5, maxQty: 20, maxPerCustomer: 30 },
    prices: { USD: '1.00' },
    specialPrices: [{ currency: 'USD', amount: '0.80', minQty: 10, group: 'trade', until }],
  });
});

test('a product is added, but never over one that has its SKU', async () => {
  const page = await openConsole(api, 'catalogue', { refusals: [404] });
  await press(button(page, 'Add a product'));
  const dialog = page.getByRole('dialog');
  await type(field(dialog, 'SKU'), 'few');
  await type(field(dialog, 'Name'), 'Apron');
  await type(field(dialog, 'Stock'), '3\n');
  await expectText(dialog.getByRole('alert'), 'A product has this SKU already.');
  await type(field(dialog, 'SKU'), 'APRON\n');

  await expectText(card(page, 'Products'), 'APRON');
  expect(await product('APRON')).toMatchObject({ name: 'Apron', stock: 3 });
  expect((await product('FEW')).name).toBe('Few');
});

test('the columns of a file that the import does not know are mapped', async () => {
  const page = await openConsole(api, 'catalogue', { refusals: [422] });
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    press(page.getByLabel('Drop a catalogue file'), 'Space'),
  ]);
  const buffer = Buffer.from('Kennung,Wortlaut,Im Regal,price\nAPRON,Apron,4,9.00\n');
  await chooser.setFiles({ name: 'shelf.csv', mimeType: 'text/csv', buffer });
  const dryRun = card(page, 'Dry run of shelf.csv');
  const column = (name) => dryRun.getByRole('combobox', { name, exact: true });
  await expectText(dryRun, 'The file has faults');
  await expectAccessible(page);

  await choose(column('Kennung'), 'SKU');
  await choose(column('Wortlaut'), 'Name');
  await choose(column('Im Regal'), 'Stock');
  await choose(column('price'), 'Not read');
  await press(button(page, 'Repeat the dry run'));
  await expectText(dryRun, /To create\s+1/);
  await press(button(page, 'Import'));
  await expectText(page.getByRole('main'), 'Imported shelf.csv: 1 created');
  expect(await product('APRON')).toMatchObject({ name: 'Apron', stock: 4 });
  expect((await product('APRON')).prices).toEqual({});
});
