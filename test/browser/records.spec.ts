import { anOrder } from '../support/app.js';
import {
  button,
  card,
  chooseFile,
  expectText,
  expectTexts,
  field,
  openConsole,
} from './console.js';
import { hold, startShop } from './shop.js';

let api;
beforeEach(async () => {
  api = await startShop();
});

async function dropFile(page, text) {
  const dataTransfer = await page.evaluateHandle((content) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([content], 'products.csv'));
    return transfer;
  }, text);
  await page.getByText('Drop a catalogue file').dispatchEvent('drop', { dataTransfer });
}

test('a catalogue file is imported only after a dry run without faults', async () => {
  await api.post('/orders', anOrder());
  const page = await openConsole(api, 'catalogue', { refusals: [422] });
  const dryRun = card(page, 'Dry run of products.csv');

  await chooseFile(page, 'sku,name,stock\nAPRON-1,Apron,many\n');
  await expectText(dryRun.getByRole('table'), /2\s+stock/);
  expect(await button(page, 'Import').isDisabled()).toBe(true);
  await button(page, 'Cancel').click();

  await dropFile(page, 'sku,name,stock\nAPRON-1,Apron,4\nMUG-1,Enamel mug,30\n');
  await expectText(dryRun, /To create\s+1\s+To update\s+1/);
  expect((await api.get('/products/APRON-1')).status).toBe(404);

  await button(page, 'Import').click();
  await expectText(page.getByRole('main'), 'Imported products.csv: 1 created, 1 updated.');
  await expectText(card(page, 'Products'), 'APRON-1');
  await page.getByLabel('Search products').fill('mug');
  await expectTexts(page.locator('td.number'), ['30', '2', '28', 'Edit']);
});

test.each(['block', 'allow'])('an entry joins and leaves the %s list', async (list) => {
  const entries = async () => (await api.get(`/lists/${list}`)).body.data;
  const page = await openConsole(api, `lists/${list}`, { refusals: [400] });
  await page.getByLabel('Kind').selectOption('ip');

  await field(page, 'Value').fill('nowhere');
  await button(page, 'Add').click();
  await expectText(page.getByRole('alert'), 'IP');

  await field(page, 'Value').fill('203.0.113.0/24');
  await field(page, 'Note (optional)').fill('One office');
  await button(page, 'Add').click();
  await expectText(page.getByRole('table'), '203.0.113.0/24');
  expect(await entries()).toMatchObject([{ kind: 'ip', note: 'One office' }]);

  await button(page, 'Remove 203.0.113.0/24').click();
  await button(page.getByRole('dialog'), 'Remove').click();
  await expectText(page.getByRole('main'), `The ${list} list is empty`);
  expect(await entries()).toEqual([]);
});

test('decisions are counted, filtered and searched', async () => {
  await api.post('/orders', anOrder({ reference: 'GOOD', customer: { email: 'a@example.com' } }));
  await api.post('/orders', anOrder({ reference: 'REFUSED', totalAmount: 1 }));
  await hold(api, 'HELD');
  const page = await openConsole(api, 'decisions');
  const attempts = card(page, 'Attempts').getByRole('link');
  await expectText(card(page, 'Outcomes over time'), /Accepted\s+1\s+Review\s+1\s+Rejected\s+1/);
  await expectTexts(attempts, ['HELD', 'REFUSED', 'GOOD']);

  await page.getByRole('button', { name: 'payment.total_mismatch' }).click();
  await expectTexts(attempts, ['REFUSED']);
  await button(page, 'Clear the filters').click();
  await expectTexts(attempts, ['HELD', 'REFUSED', 'GOOD']);

  await page.getByRole('searchbox', { name: 'Search' }).fill('a@example.com');
  await page.keyboard.press('Enter');
  await expectTexts(attempts, ['GOOD']);
  await page.getByRole('combobox', { name: 'Outcome' }).selectOption('review');
  await expectText(card(page, 'Attempts'), 'No attempt matches');
});
