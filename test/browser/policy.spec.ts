import { anOrder, startApp, tempFile } from '../support/app.js';
import {
  button,
  card,
  confirm,
  expectText,
  expectTexts,
  openConsole,
  typeInEditor,
} from './console.js';
import { startShop } from './shop.js';

const limitOf = (option) => `chain:\n  - handler: InventoryCheck\n    options:\n      ${option}\n`;

test('a policy is mended, backtested, published and taken back', async () => {
  const api = await startShop();
  const original = (await api.get('/policy')).body.policy;
  const outcome = async () => (await api.post('/orders/validate', anOrder())).body.outcome;
  await api.post('/orders', anOrder({ reference: 'TWO-MUGS' }));
  await api.post(
    '/orders',
    anOrder({ items: [{ sku: 'MUG-1', price: 12.5, qty: 1 }], totalAmount: 12.5 }),
  );
  const page = await openConsole(api, 'policy', { refusals: [422] });

  await typeInEditor(page, limitOf('maxQuantity: many'));
  await expectTexts(page.locator('.cm-marked'), ['      maxQuantity: many']);
  await expectText(page.locator('.cm-remark'), 'number');
  expect(await button(page, 'Publish').isDisabled()).toBe(true);

  await typeInEditor(page, limitOf('maxQuantity: 1'));
  await expectText(
    card(page, 'Difference from the live version').locator('ins'),
    /maxQuantity: 1$/,
  );
  await expectTexts(page.locator('.cm-remark'), []);

  await button(page, 'Run the backtest').click();
  await expectText(card(page, 'Backtest'), '1 of 2 attempts would end differently.');
  await expectTexts(card(page, 'Backtest').getByRole('link'), ['TWO-MUGS']);
  expect(await outcome()).toBe('accepted');

  await confirm(page, 'Publish');
  await expectText(page.getByRole('main'), 'Published as version 2.');
  expect(await outcome()).toBe('rejected');

  await button(page, 'Go back to version 1').click();
  await confirm(page, 'Publish');
  await expectText(page.getByRole('main'), 'Published as version 3.');
  expect((await api.get('/policy')).body.policy).toEqual(original);
});

test('a version that was published meanwhile is not replaced unseen', async () => {
  const api = await startApp();
  const page = await openConsole(api, 'policy', { refusals: [412] });
  await typeInEditor(page, 'reviewExpiry: 1h');
  await button(page, 'Publish').click();
  await api.put('/policy', { reviewExpiry: '2h' });
  await button(page.getByRole('dialog'), 'Publish').click();

  await expectText(page.getByRole('alert'), 'Someone else published first.');
  expect((await api.get('/policy')).body.policy.reviewExpiry).toBe('2h');
});

test('under POLICY_FILE it is read-only, and says why', async () => {
  const POLICY_FILE = tempFile('policy.yaml', limitOf('maxQuantity: 7'));
  const page = await openConsole(await startApp({ settings: { POLICY_FILE } }), 'policy');
  await expectText(page.getByRole('main'), 'Read-only. POLICY_FILE is set');

  await typeInEditor(page, 'changed');
  await expectText(page.locator('.cm-content'), 'maxQuantity: 7');
  expect(await button(page, 'Publish').count()).toBe(0);
});
