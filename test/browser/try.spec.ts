import { anOrder, eventually } from '../support/app.js';
import { button, expectText, expectTexts, field, openConsole, typeInEditor } from './console.js';
import { startShop } from './shop.js';

let api;
beforeAll(async () => {
  api = await startShop();
});

const outcome = (page) => page.getByRole('list', { name: 'The chain' }).getByRole('status');

function expectFinding(page, label, code) {
  return eventually(async () => {
    const id = await field(page, label).getAttribute('aria-describedby');
    expect(await page.locator(`[id="${id}"] code`).allInnerTexts()).toEqual([code]);
  });
}

test('a faulty order shows each finding at its field, until it is mended', async () => {
  const page = await openConsole(api, 'try');
  await expectText(outcome(page), /Rejected\s+3 faults/);
  await expectTexts(page.locator('.chain .state'), [
    'Failed',
    'Failed',
    'Passed with a warning',
    'Failed',
  ]);
  await expectFinding(page, 'Price', 'inventory.price_mismatch');
  await expectFinding(page, 'Method', 'payment.method_not_accepted');
  await expectFinding(page, 'E-mail', 'fraud.disposable_email');
  await expectFinding(page, 'Postcode', 'address.zip_invalid');

  await button(page, 'Use 12.50').click();
  await expectFinding(page, 'Total', 'payment.total_mismatch');
  await field(page, 'Total').fill('12.50');
  await field(page, 'Method').fill('paypal');
  await field(page, 'Postcode').fill('04101');

  await expectText(outcome(page), 'Accepted');
  expect((await api.get('/decisions')).body.data).toEqual([]);
});

test('the other examples end as they promise', async () => {
  const page = await openConsole(api, 'try');
  await button(page, 'A doubtful one').click();
  await expectText(outcome(page), 'Review');
  await button(page, 'A good one').click();
  await expectText(outcome(page), 'Accepted');
});

test('as JSON, what cannot be read is marked at its line', async () => {
  const page = await openConsole(api, 'try', { refusals: [400] });
  await button(page, 'JSON').click();
  await typeInEditor(page, JSON.stringify(anOrder({ curency: 'USD' }), null, 2));

  await expectText(outcome(page), 'Unreadable');
  await expectTexts(page.locator('.cm-marked'), ['  "curency": "USD"']);
  await expectText(page.locator('.cm-remark'), 'currency');
});
