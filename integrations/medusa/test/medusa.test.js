// Run by `node .ci/check-shop.js medusa`, on Node 22.
import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { declinesOf, ordergate, ordersOf, settled, startRelay } from '../../support/ordergate.js';
import { startShop } from './shop.js';

const PAID = { status: 'accepted', paymentStatus: 'paid' };
const relay = await startRelay();
let shop;

const itemsOf = (order, quantity) => [{ id: order.items[0].id, quantity }];
const fulfill = (order, quantity) =>
  shop.admin(
    `/orders/${order.id}/fulfillments`,
    { items: itemsOf(order, quantity) },
    { expected: true },
  );
const inCents = (amount) => (Math.round(amount * 100) / 100).toFixed(2);

describe('Medusa with the plugin', () => {
  before(async () => (shop = await startShop(relay.url)));
  after(() => shop?.stop());

  it('takes a good order once, and follows its fulfillments', async () => {
    const cart = await shop.cartOf('MUG', 3);

    const { order } = await cart.checkOut();

    await settled(cart.id, {
      ...PAID,
      totalAmount: inCents(order.total),
      paymentMethod: 'pp_card',
    });
    assert.equal((await cart.complete()).order.id, order.id);
    await fulfill(order, 1);
    await settled(cart.id, { status: 'accepted', items: [{ fulfilledQty: 1 }] });
    await fulfill(order, 2);
    await settled(cart.id, { status: 'fulfilled', revision: 1, warnings: { length: 0 } });
    assert.equal((await ordersOf(cart.id)).length, 1);
  });

  it("refuses a bad postcode in Ordergate's words, and takes the mended one", async () => {
    const cart = await shop.cartOf('ZIP', 1, { address: { postal_code: '4X1' } });

    const { code, message } = await cart.checkOut();

    const [{ errors }] = (await ordergate('GET', `/decisions?search=${cart.id}`)).data;
    assert.equal(code, 'ordergate_rejected');
    assert.deepEqual(
      errors.map(({ code, detail }) => [code, detail]),
      [['address.zip_invalid', message]],
    );
    await cart.shipTo({ postal_code: '04101' });
    assert.ok((await cart.checkOut()).order);
  });

  it('records a declined card, and takes the next', async () => {
    const cart = await shop.cartOf('RETRY', 1);

    assert.equal((await cart.checkOut({ status: 'requires_more' })).order, undefined);
    assert.equal((await cart.checkOut({ status: 'error' })).order, undefined);
    assert.ok((await cart.checkOut()).order);

    await settled(cart.id, PAID);
    assert.equal((await declinesOf(cart.id)).length, 1);
    assert.equal((await ordersOf(cart.id)).length, 1);
  });

  it('lets no sixth card be tried on one cart', async () => {
    const cart = await shop.cartOf('TESTER', 1);
    for (let card = 0; card < 5; card++) await cart.checkOut({ status: 'error' });

    assert.equal((await cart.checkOut()).message, 'We cannot take this order. Please contact us.');
  });

  for (const taxIncluded of [false, true]) {
    it(`adds up a promotion at quantity 10, on prices that ${taxIncluded ? 'hold' : 'lack'} the tax`, async () => {
      const code = `OFF-${taxIncluded}`;
      const application_method = {
        type: 'percentage',
        target_type: 'order',
        value: 15,
        currency_code: 'usd',
      };
      await shop.admin('/promotions', {
        code,
        type: 'standard',
        status: 'active',
        application_method,
      });
      const { price_preferences } = await shop.admin(
        '/price-preferences?attribute=currency_code&value=usd',
      );
      const preference = {
        attribute: 'currency_code',
        value: 'usd',
        is_tax_inclusive: taxIncluded,
      };
      await shop.admin(`/price-preferences/${price_preferences[0]?.id ?? ''}`, preference);
      const cart = await shop.cartOf(code, 10, { price: 10.55, promo_codes: [code] });

      const { order } = await cart.checkOut();

      assert.notEqual(order.total, Number(inCents(order.total)));
      const totalAmount = inCents(order.total);
      const known = await settled(cart.id, { ...PAID, taxIncluded, totalAmount, revision: 1 });
      assert.equal(known.items[0].price, '10.55');
      assert.ok(Number(known.items[0].discountAmount) > 15);
    });
  }

  it('keeps a held order from shipping until it is approved', async () => {
    const cart = await shop.cartOf('PIANO', 1, { price: 12_000 });
    const { order } = await cart.checkOut();
    const { id } = await settled(cart.id, { status: 'review', paymentStatus: 'paid' });

    const byRoute = await fulfill(order, 1);
    const byWorkflow = await shop.run('fulfillByWorkflow', {
      order_id: order.id,
      items: itemsOf(order, 1),
    });
    await ordergate('POST', `/orders/${id}/approve`);

    assert.match(byRoute.message, /held for review/);
    assert.match(byWorkflow.message, /held for review/);
    assert.ok((await fulfill(order, 1)).order);
    await settled(cart.id, { status: 'fulfilled' });
  });

  it('holds an order for its payment, and tells only staff so', async () => {
    const cart = await shop.cartOf('CVV', 1);

    const { order } = await cart.checkOut({ cvv: 'wrong' });

    assert.match((await fulfill(order, 1)).message, /held for review/);
    const path = `/orders/${order.id}/fulfillments`;
    assert.equal((await shop.stranger(path, {}, { expected: true })).message, 'Unauthorized');
  });

  it('leaves an order unpaid while its payment is deferred', async () => {
    const cart = await shop.cartOf('TRANSFER', 1);

    assert.ok((await cart.checkOut({ status: 'pending_authorization' })).order);

    assert.deepEqual(await shop.run('catchUp'), {});
    await settled(cart.id, { status: 'accepted', paymentStatus: 'pending' });
  });

  it('follows an edit and a cancellation', async () => {
    const cart = await shop.cartOf('CANCEL', 3);
    const { order } = await cart.checkOut();
    await settled(cart.id, PAID);

    await shop.admin('/order-edits', { order_id: order.id });
    await shop.admin(`/order-edits/${order.id}/items/item/${order.items[0].id}`, { quantity: 2 });
    await shop.admin(`/order-edits/${order.id}/confirm`, {});
    await settled(cart.id, { ...PAID, revision: 2, items: [{ qty: 2 }] });
    await shop.admin(`/orders/${order.id}/cancel`, {});
    await settled(cart.id, { status: 'cancelled' });
  });

  it('refuses during an outage, unless told to allow: the order then follows as advisory', async () => {
    const cart = await shop.cartOf('OUTAGE', 1);

    const [refused, allowed, early] = await relay.duringOutage(async () => {
      const first = await cart.checkOut();
      await shop.run('setOptions', { onOutage: 'allow' });
      const second = await cart.checkOut();
      return [first, second, await fulfill(second.order, 1)];
    });

    assert.equal(refused.code, 'ordergate_unavailable');
    assert.ok(allowed.order);
    assert.match(early.message, /Ordergate answered 503/);
    assert.deepEqual(await shop.run('catchUp'), {});
    await settled(cart.id, { ...PAID, advisory: true });
  });
});
