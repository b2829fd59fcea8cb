import { readFileSync } from 'node:fs';
import { parse } from 'yaml';
import { anOrder, anOrderOf, eventually, startApp, tempFile } from '../support/app.js';
import {
  button,
  card,
  confirm,
  expectAccessible,
  expectText,
  expectTexts,
  openConsole,
  typeInEditor,
} from './console.js';
import { press, type } from './keyboard.js';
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
  await expectTexts(page.locator('.cm-remark.cm-bad'), []);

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

test('under POLICY_FILE a draft is backtested and downloaded, but not published', async () => {
  const POLICY_FILE = tempFile('policy.yaml', 'reviewExpiry: 1h');
  const api = await startShop({ POLICY_FILE });
  await api.post('/orders', anOrder());
  const page = await openConsole(api, 'policy');
  await expectText(page.getByRole('main'), 'POLICY_FILE is set');

  await type(page.getByLabel('Most of one product'), '1');
  await expectText(card(page, 'Difference from the live version'), 'maxQuantity: 1');
  await press(button(page, 'Run the backtest'));
  await expectText(card(page, 'Backtest'), '1 of 1 attempt would end differently.');
  expect(await button(page, 'Publish').count()).toBe(0);

  const [file] = await Promise.all([
    page.waitForEvent('download'),
    press(button(page, 'Download the draft')),
  ]);
  expect(parse(readFileSync(await file.path(), 'utf8'))).toMatchObject({
    reviewExpiry: '1h',
    chain: [{ options: { maxQuantity: 1 } }, {}, {}, {}],
  });
});

test('warnings are shown before publishing', async () => {
  const page = await openConsole(await startApp(), 'policy');
  await typeInEditor(page, limitOf('maxQuantity: 7'));
  await expectText(card(page, 'Warnings'), 'The chain leaves out FraudDetection');
  await press(button(page, 'Publish'));
  await expectText(page.getByRole('dialog'), 'The chain leaves out FraudDetection');
  await expectAccessible(page);
});

test('a proposal fills the draft, with its reasons and its backtest', async () => {
  const api = await startShop();
  await api.put('/products/BOLT', { name: 'Bolt', stock: null });
  for (let count = 0; count < 60; count++) {
    await api.post('/orders', anOrderOf({ BOLT: 200 }, { customer: { id: `c-${count}` } }));
  }
  const page = await openConsole(api, 'policy');
  await press(button(page, 'Propose a policy'));

  const proposal = card(page, 'Proposal');
  await expectText(proposal, 'The proposal is the draft.');
  await expectText(proposal, 'maxQuantity');
  await expectText(proposal, '60 of 60 attempts would end differently.');
  expect(Number(await page.getByLabel('Most of one product').inputValue())).toBeGreaterThan(199);
  expect((await api.get('/policy')).body.version).toBe(1);
  await expectAccessible(page);

  // A second one leaves someone's edits alone until they say otherwise.
  await type(page.getByLabel('Most of one product'), '7');
  await press(button(page, 'Propose a policy'));
  await eventually(async () => {
    expect(await api.sql("SELECT FROM ordergate.backtests WHERE state = 'done'")).toHaveLength(2);
  });
  await expectText(proposal, 'The draft differs from the proposal.');
  expect(await page.getByLabel('Most of one product').inputValue()).toBe('7');
  await press(button(page, 'Replace the draft'));
  await expectText(proposal, 'The proposal is the draft.');
});
