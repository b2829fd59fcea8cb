import { anOrder, eventually, putProducts, startApp } from '../support/app.js';
import { ADMIN, API_KEYS, CHECKOUT, REVIEWER } from '../support/scenes.js';
import {
  button,
  card,
  expectAccessible,
  expectText,
  expectTexts,
  openConsole,
  signIn,
} from './console.js';
import { choose, press, type } from './keyboard.js';
import { hold, orderWithAPast, startShop } from './shop.js';

const place = async (api, members) => (await api.post('/orders', anOrder(members))).body;
const badges = (page) => page.locator('.order-head .badge');
const found = (page) => page.getByRole('table').getByRole('link');

test('an order is found by its number, e-mail, phone or name', async () => {
  const api = await startShop();
  await place(api, {
    reference: '1042',
    customer: { email: 'mira@example.com', phone: '+1 207 555 0123' },
    shippingAddress: { ...anOrder().shippingAddress, name: 'Mira Voss' },
  });
  await place(api, { reference: '10421' });
  await hold(api, '2001');
  const page = await openConsole(api, 'orders');
  await expectTexts(found(page), ['2001', '10421', '1042']);

  await page.keyboard.press('/');
  await page.keyboard.type('1042');
  await expectTexts(found(page), ['1042', '10421']);
  for (const search of ['MIRA@example.com', '(207) 555-0123', 'voss']) {
    await type(page.getByRole('searchbox'), 'nobody');
    await expectText(page.getByRole('main'), 'No order matches');
    await type(page.getByRole('searchbox'), search);
    await expectTexts(found(page), ['1042']);
  }
  await expectAccessible(page);

  await press(found(page));
  await expectText(card(page, 'Addresses'), 'Mira Voss');
  await press(page.getByRole('main').getByRole('link', { name: 'Orders' }));
  await expectTexts(found(page), ['1042']);
  await type(page.getByRole('searchbox'), '');
  await expectTexts(found(page), ['2001', '10421', '1042']);
  await choose(page.getByLabel('Status'), 'Review');
  await expectTexts(found(page), ['2001']);
});

test('an order that was approved and shipped says so everywhere', async () => {
  const api = await startShop();
  const { id, decisionId } = await hold(api, 'FIRST');
  await api.post(`/orders/${id}/approve`);
  await api.post(`/orders/${id}/payment`, { result: 'succeeded' });
  await api.post(`/orders/${id}/fulfill`);
  for (const route of ['orders', `orders/${id}`, 'decisions', `decisions/${decisionId}`]) {
    const page = await openConsole(api, route);
    await expectText(page.locator('.badges').last(), /^Fulfilled\s+Paid$/);
  }
});

test("an order's page shows every member, adds up, and names what is suggested", async () => {
  const api = await startShop();
  await api.put('/products/CLOTH', { name: 'Linen', stock: 10, qtyStep: 0.1 });
  const { id } = await place(api, {
    items: [{ sku: 'CLOTH', price: 20, qty: 0.6, discountAmount: 2, options: { Colour: 'Sage' } }],
    ...{ shippingAmount: 4, taxAmount: 1.52, feeAmount: 0.5, tipAmount: 2, roundingAmount: -0.02 },
    ...{ discountAmount: 3, totalAmount: 15, prepaidAmount: 5 },
    customer: { email: 'mira@gmial.com', group: 'trade' },
  });
  const page = await openConsole(api, `orders/${id}`);

  const lines = card(page, 'Lines');
  await expectText(
    lines.locator('tbody'),
    /Linen CLOTH\s+Colour: Sage\s+0.6\s+20.00\s+2.00\s+10.00/,
  );
  const sum = (await lines.locator('.line-sum').innerText())
    .replace(/\sUSD/g, '')
    .replace(/\s+/g, ' ');
  expect(sum).toBe(
    'Lines 10.00 Shipping 4.00 Tax 1.52 Fee 0.50 Tip 2.00 Rounding -0.02 Discount -3.00 ' +
      'Total 15.00 Prepaid 5.00 Due 10.00',
  );
  await expectText(card(page, 'Customer'), /Group\s+trade/);
  await expectText(card(page, 'What the chain found'), 'Suggestion: mira@gmail.com');
});

test('its revisions and payments are listed, and lead to the order as it was', async () => {
  const api = await startShop();
  const page = await openConsole(api, `orders/${(await orderWithAPast(api)).id}`);

  await expectTexts(badges(page), ['Accepted', 'Paid']);
  await expectText(card(page, 'Payments'), /4242\s+Paid.*0002\s+Declined/s);
  await expectText(card(page, 'Revisions').locator('tbody'), /^\s*2\s.*37\.50.*\s1\s.*25\.00/s);
  await press(card(page, 'Revisions').getByRole('link').last());
  await expectText(page.getByRole('main'), 'This is the order as it was judged then.');
  await expectText(card(page, 'Lines'), /Total\s+25\.00/);
});

test('it is shipped in part, the rest is cancelled, and it is labelled and erased', async () => {
  const api = await startShop();
  const customer = { email: 'mira@example.com' };
  const other = await place(api, { customer });
  const { id, decisionId } = await place(api, { reference: 'FIRST', customer });
  const stored = async (which = id) => (await api.get(`/orders/${which}`)).body;
  const page = await openConsole(api, `orders/${id}`);
  const dialog = page.getByRole('dialog');

  await press(button(page, 'Fulfil'));
  await press(dialog.getByLabel('Only a part of it'), 'Space');
  await press(button(dialog, 'Fulfil this part'));
  await expectText(dialog.getByRole('alert'), 'Give a quantity');
  await type(dialog.getByLabel('Enamel mug'), '1\n');
  await expectTexts(badges(page), ['Accepted', 'Partly fulfilled']);
  await expectText(card(page, 'History'), 'fulfilled 1 × MUG-1');

  await press(button(page, 'Cancel'));
  await type(dialog.getByLabel('Note'), 'Out of glaze\n');
  await expectTexts(badges(page), ['Fulfilled']);
  expect((await stored()).items).toMatchObject([{ fulfilledQty: 1, cancelledQty: 1 }]);

  await press(button(page, 'Legitimate'));
  await eventually(async () => {
    expect((await api.get(`/decisions/${decisionId}`)).body.label).toBe('legitimate');
  });

  await press(button(page, 'Erase'));
  await expectAccessible(page);
  await press(button(dialog, 'Erase'));
  await expectText(page.getByRole('main'), 'Its personal data was erased');
  expect(await page.getByRole('main').innerText()).not.toContain('mira');
  expect((await stored(other.id)).customer).toEqual(customer);
});

test('a label that was given before the payment is still shown', async () => {
  const api = await startShop();
  const { id, decisionId } = await place(api, { payWithin: '1h' });
  await api.put(`/decisions/${decisionId}/label`, { label: 'fraud' });
  await api.post(`/orders/${id}/payment`, { result: 'succeeded' });
  const page = await openConsole(api, `orders/${id}`);
  await expectText(card(page, 'Label and block').getByRole('button', { pressed: true }), 'Fraud');
});

test("erasing can take the customer's other orders along", async () => {
  const api = await startShop();
  const customer = { email: 'mira@example.com' };
  const other = await place(api, { customer });
  const page = await openConsole(api, `orders/${(await place(api, { customer })).id}`);
  await press(button(page, 'Erase'));
  await press(page.getByLabel('Also every other order'), 'Space');
  await press(button(page.getByRole('dialog'), 'Erase'));
  await expectText(page.getByRole('main'), 'Its personal data was erased');
  expect((await api.get(`/orders/${other.id}`)).body.customer).toBeUndefined();
});

test('an unpaid order cannot be fulfilled, and opens without its decision', async () => {
  const api = await startShop();
  const items = [{ sku: 'MUG-1', price: 12.5, qty: 2 }];
  const { id } = await place(api, { items, payWithin: '1h' });
  await api.sql('DELETE FROM ordergate.decisions');
  const page = await openConsole(api, `orders/${id}`, { refusals: [404] });

  await expectText(card(page, 'Lines'), 'Enamel mug');
  await expectTexts(badges(page), ['Accepted', 'Unpaid']);
  await expectTexts(page.locator('.order-head button'), ['Erase', 'Cancel']);
});

// No 403 is among the refusals, so a page that oversteps its role fails the test.
test.each([
  ['admin', ADMIN, ['Erase', 'Cancel', 'Fulfil'], 1],
  ['reviewer', REVIEWER, [], 1],
  ['checkout', CHECKOUT, ['Cancel', 'Fulfil'], 0],
])('%s is offered what the role may do to an order', async (role, secret, actions, labels) => {
  const api = (await startApp({ settings: { API_KEYS } })).as(ADMIN);
  await putProducts(api);
  const { id } = await place(api);
  const page = await openConsole(api, 'orders', { refusals: [401] });
  await signIn(page, secret);
  if (role === 'checkout') await type(page.getByLabel("The order's id"), `${id}\n`);
  else await press(found(page));

  await expectText(card(page, 'Lines'), 'Enamel mug');
  await expectTexts(page.locator('.order-head button'), actions);
  expect(await card(page, 'Label and block').count()).toBe(labels);
});
