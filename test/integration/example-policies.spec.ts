import { readFileSync } from 'node:fs';
import { anOrder, anOrderOf, codesIn, putProducts, startApp } from '../support/app.js';

let api;
const { shippingAddress } = anOrder();
const costing = (price, members = {}) =>
  anOrder({ items: [{ sku: 'ANY', price, qty: 1 }], totalAmount: price, ...members });
const validate = async (order) => (await api.post('/orders/validate', order)).body;

async function judge(order) {
  const { outcome, errors } = await validate(order);
  return [outcome, ...codesIn(errors)];
}

async function publish(name) {
  const yaml = readFileSync(`examples/${name}.policy.yaml`, 'utf8');
  expect((await api.put('/policy', yaml, { 'content-type': 'application/yaml' })).status).toBe(200);
}

beforeAll(async () => {
  api = await startApp();
  await putProducts(api, {
    ANY: { name: 'Anything', stock: null },
    'GIFT-1': { name: 'Small gift card', stock: null },
    'GIFT-2': { name: 'Large gift card', stock: null },
  });
});

describe('the example policy', () => {
  it('strict-retail refuses what the default lets through', async () => {
    await publish('strict-retail');
    const shippedTo = (members) =>
      costing(20, { shippingAddress: { ...shippingAddress, ...members } });

    expect(await judge(costing(600, { customer: { id: 'c1' } }))).toEqual(['accepted']);
    expect(await judge(costing(600))).toEqual(['review', 'custom.large_guest_order']);
    expect(await judge(anOrderOf({ ANY: 6 }))).toEqual(['rejected', 'inventory.max_quantity']);
    expect(await judge(costing(20, { paymentMethod: 'paypal' }))).toEqual([
      'rejected',
      'payment.method_not_accepted',
    ]);
    expect(await judge(shippedTo({ street: 'PO Box 12' }))).toEqual(['rejected', 'address.po_box']);
    expect(await judge(shippedTo({ country: 'DE', zip: '10115' }))).toEqual([
      'rejected',
      'address.not_served',
    ]);
  });

  it('digital-goods needs an e-mail and no address, and watches gift cards', async () => {
    await publish('digital-goods');
    const buying = (quantities, email?) =>
      anOrderOf(quantities, { shippingAddress: null, customer: { email } });

    expect(await judge(buying({ ANY: 5, 'GIFT-1': 3 }, 'a@example.com'))).toEqual(['accepted']);
    expect(await judge(buying({ ANY: 1 }))).toEqual(['rejected', 'custom.email_required']);
    expect(await judge(buying({ ANY: 1 }, 'a@mailinator.com'))).toEqual([
      'rejected',
      'fraud.disposable_email',
    ]);
    expect(await judge(buying({ 'gift-1': 2, 'GIFT-2': 2 }, 'a@example.com'))).toEqual([
      'review',
      'custom.many_gift_cards',
    ]);
  });

  it('trusted-customer spares the fraud link for its accounts alone', async () => {
    await publish('trusted-customer');

    expect(await judge(costing(20_000, { customer: { id: 1001 } }))).toEqual(['accepted']);
    expect(await judge(costing(20_000, { customer: { id: 1003 } }))).toEqual([
      'review',
      'fraud.high_amount',
    ]);
    expect(await judge(costing(20_000))).toEqual(['review', 'fraud.high_amount']);
  });

  it('method-limit takes cash up to an amount in each currency', async () => {
    await publish('method-limit');
    const inCash = (price, currency) =>
      costing(price, { currency, paymentMethod: 'Cash_On_Delivery' });

    expect(await judge(inCash(200, 'USD'))).toEqual(['accepted']);
    expect(await judge(inCash(200.01, 'USD'))).toEqual(['rejected', 'custom.cash_limit']);
    expect(await judge(inCash(160, 'GBP'))).toEqual(['rejected', 'custom.cash_limit']);
    expect(await judge(costing(900))).toEqual(['accepted']);
  });

  it('stop-at-first-failure skips the links after a rejection', async () => {
    await publish('stop-at-first-failure');

    const { results, errors } = await validate(
      costing(20, { paymentMethod: 'barter', shippingAddress: null }),
    );

    expect(results.map(({ state }) => state)).toEqual(['passed', 'failed', 'skipped', 'skipped']);
    expect(codesIn(errors)).toEqual(['payment.method_not_accepted']);
  });
});
