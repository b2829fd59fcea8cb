import { anOrder, eventually } from '../support/app.js';
import {
  button,
  card,
  confirm,
  expectText,
  expectTexts,
  field,
  openConsole,
  PHONE,
} from './console.js';
import { hold, startShop } from './shop.js';

let api;
beforeEach(async () => {
  api = await startShop();
});

const stored = async ({ id }) => (await api.get(`/orders/${id}`)).body;
const queue = (page) => card(page, 'Orders to review').locator('li strong');
const opened = (page) => page.locator('.decision-bar');

test('a held order is read and approved with a note', async () => {
  const customer = { email: 'buyer@example.com' };
  await api.post('/orders', anOrder({ reference: 'REFUSED', customer, totalAmount: 1 }));
  const first = await hold(api, 'FIRST', { customer });
  await hold(api, 'SECOND');
  const page = await openConsole(api);

  await expectTexts(queue(page), ['FIRST', 'SECOND']);
  await expectText(opened(page), /25\.00\sUSD · buyer@example\.com · 2 d 23 h left/);
  await expectText(card(page, 'What the chain found'), 'payment.avs_failed');
  await expectText(card(page, 'Lines'), 'Enamel mug');
  await expectText(card(page, 'Addresses'), '12 Harbor St');
  await expectTexts(card(page, 'Other attempts').getByRole('link'), ['REFUSED']);

  await button(page, 'Approve').click();
  await field(page, 'Note (optional)').fill('Rang the buyer');
  await button(page.getByRole('dialog'), 'Approve').click();

  await expectText(page.getByRole('main'), 'You approved FIRST.');
  await expectTexts(queue(page), ['SECOND']);
  expect(await stored(first)).toMatchObject({
    status: 'accepted',
    history: [{ action: 'place' }, { action: 'approve', note: 'Rang the buyer' }],
  });
});

test('the queue is worked through by keyboard alone', async () => {
  const first = await hold(api, 'FIRST');
  const second = await hold(api, 'SECOND');
  const page = await openConsole(api);
  await expectText(opened(page), 'FIRST');

  await page.keyboard.press('Tab');
  await page.keyboard.press('Tab');
  await page.keyboard.press('Tab');
  await expectText(page.locator(':focus'), /^Reject/);

  await page.keyboard.press('j');
  await expectText(opened(page), 'SECOND');
  await page.keyboard.press('r');
  await expectText(page.getByRole('dialog'), 'Reject SECOND?');
  // The note has every letter that is a shortcut.
  await page.keyboard.type('a dark joke\n');
  await expectText(opened(page), 'FIRST');
  await page.keyboard.press('a');
  await expectText(page.getByRole('dialog'), 'Approve FIRST?');
  await page.keyboard.press('Enter');

  await expectText(card(page, 'Orders to review'), 'Nothing to review');
  await expectTexts(opened(page), []);
  expect((await stored(first)).status).toBe('accepted');
  expect((await stored(second)).history[1]).toMatchObject({
    action: 'reject',
    note: 'a dark joke',
  });
});

test.each([
  ['approve', 'accepted'],
  ['reject', 'rejected'],
])('says so when someone else was first to %s', async (move, status) => {
  const order = await hold(api, 'FIRST');
  const page = await openConsole(api);
  await button(page, 'Approve').click();
  await api.post(`/orders/${order.id}/${move}`, { note: 'Theirs' });
  await button(page.getByRole('dialog'), 'Approve').click();

  await expectText(page.getByRole('alert'), 'Someone else decided first');
  expect(await stored(order)).toMatchObject({ status, history: [{}, { note: 'Theirs' }] });
});

test('on a phone, an order is labelled, its e-mail blocked, and it is rejected', async () => {
  const order = await hold(api, 'FIRST', { customer: { email: 'thief@example.com' } });
  const page = await openConsole(api, 'review', { viewport: PHONE });
  await queue(page).click();

  await button(page, 'Fraud').click();
  await expectText(page.getByRole('button', { name: 'Fraud', pressed: true }), 'Fraud');
  await button(page, 'Block e-mail').click();
  await button(page.getByRole('dialog'), 'Block').click();
  await expectText(card(page, 'Label and block'), 'thief@example.com is on the block list.');
  await confirm(page, 'Reject');

  await eventually(async () => expect((await stored(order)).status).toBe('rejected'));
  expect((await api.get(`/decisions/${order.decisionId}`)).body.label).toBe('fraud');
  expect((await api.get('/lists/block')).body.data).toMatchObject([{ value: 'thief@example.com' }]);
});

test('markup in a name and a reference is shown as text', async () => {
  const reference = '<img src=x onerror=alert(1)>';
  const name = '<script>alert(2)</script><b>Bold</b>';
  const shippingAddress = { ...anOrder().shippingAddress, name };
  await hold(api, reference, { shippingAddress });
  const page = await openConsole(api);
  const main = page.getByRole('main');
  const elements = main.locator('img, script, b');

  await expectTexts(queue(page), [reference]);
  await expectText(card(page, 'Addresses'), name);
  await button(page, 'Approve').click();
  await expectText(page.getByRole('dialog'), `Approve ${reference}?`);
  expect(await elements.count()).toBe(0);

  await page.goto(`${api.url}/console#/decisions`);
  await expectText(card(page, 'Attempts'), name);
  expect(await elements.count()).toBe(0);
  await main.getByRole('link', { name: reference }).click();
  await expectText(page.getByRole('heading', { level: 1 }), reference);
  expect(await elements.count()).toBe(0);
});
