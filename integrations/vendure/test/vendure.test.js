// Run by `node .ci/check-shop.js vendure`.
import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import {
  declinesOf,
  ordergate,
  ordersOf,
  settled,
  startRelay,
  until,
} from '../../support/ordergate.js';
import { startShop } from './shop.js';

const PAID = { status: 'accepted', paymentStatus: 'paid' };
const relay = await startRelay();
let shop;
let soldBefore;

const product = (sku, members) => until(() => ordergate('GET', `/products/${sku}`), members);
const major = (minor) => (minor / 100).toFixed(2);

/** A new shopper with a full cart of a new product. */
async function cartOf(sku, quantity, { address, ...variantMembers } = {}) {
  const variant = await shop.admin.createVariant(sku, variantMembers);
  const shopper = shop.shopper();
  return { variant, shopper, cart: await shopper.fillCart(variant, quantity, address) };
}

/** Fills the carts, then has every buyer check out at once. Gives the orders that were paid. */
async function rush(variant, buyers) {
  const shoppers = Array.from({ length: buyers }, () => shop.shopper());
  for (const shopper of shoppers) await shopper.fillCart(variant, 1);
  // As in a sale: all are on the payment page before the first has typed a card number.
  const admitted = await Promise.all(shoppers.map((shopper) => shopper.goTo('ArrangingPayment')));
  const orders = await Promise.all(shoppers.map((shopper) => shopper.pay()));
  const paid = orders.filter(({ state }) => state === 'PaymentSettled');
  return { paid, refusals: admitted.flatMap(({ transitionError }) => transitionError ?? []) };
}

describe('Vendure alone', () => {
  before(async () => (shop = await startShop('')));
  after(() => shop.stop());

  it('takes payment from more buyers than it has units', async (test) => {
    const { paid } = await rush(await shop.admin.createVariant('RUSH-1', { stockOnHand: 10 }), 50);

    test.diagnostic(`Without the plugin, ${paid.length} of 50 buyers paid for 10 units.`);
    assert.equal(paid.length, 50);
  });

  it('takes an order that is still open when the plugin comes', async () => {
    const { shopper } = await cartOf('OLD', 4, { stockOnHand: 10 });

    soldBefore = await shopper.checkOut();

    assert.equal(soldBefore.state, 'PaymentSettled');
  });
});

describe('Vendure with the plugin', () => {
  before(async () => (shop = await startShop(relay.url)));
  after(() => shop.stop());

  it('sends its catalogue at the start, less what earlier orders have taken', async () => {
    await product('OLD', { name: 'OLD', available: 6 });

    assert.equal((await shop.admin.fulfill(soldBefore, 4)).state, 'Pending');
    assert.deepEqual(await ordersOf(soldBefore.code), []);
  });

  it('takes a good order, and follows its shipments', async () => {
    const { shopper } = await cartOf('MUG', 3);

    const order = await shopper.checkOut();

    assert.equal(order.state, 'PaymentSettled');
    const totalAmount = major(order.totalWithTax);
    await settled(order.code, { ...PAID, totalAmount, paymentMethod: 'card', revision: 1 });
    await product('MUG', { stock: 100, reserved: 3 });
    await shop.admin.fulfill(order, 1);
    await settled(order.code, { status: 'accepted', items: [{ fulfilledQty: 1 }] });
    await shop.admin.fulfill(order, 2);
    await settled(order.code, { status: 'fulfilled', revision: 1 });
    await product('MUG', { stock: 97, reserved: 0 });
  });

  it("refuses a bad postcode in Ordergate's words, and takes the mended one", async () => {
    const { shopper, cart } = await cartOf('ZIP', 1, { address: { postalCode: '4X1' } });

    const { transitionError } = await shopper.checkOut();

    const [{ errors }] = (await ordergate('GET', `/decisions?search=${cart.code}`)).data;
    assert.deepEqual(
      errors.map(({ code, detail }) => [code, detail]),
      [['address.zip_invalid', transitionError]],
    );
    await shopper.shipTo({ postalCode: '04101' });
    assert.equal((await shopper.checkOut()).state, 'PaymentSettled');
  });

  it("keeps a product's name whole in a message, and a fraud finding out of it", async () => {
    const many = await cartOf("Mug: {large} 'n' blue", 101, { stockOnHand: 200 });
    const blocked = await cartOf('BLOCKED', 1, { address: { streetLine1: '9 Wharf St' } });
    await ordergate('POST', '/lists/block', { kind: 'address', value: '9 Wharf St, 04101' });

    assert.match((await many.shopper.checkOut()).transitionError, /"Mug: \(large\) 'n' blue"/);
    assert.equal(
      (await blocked.shopper.checkOut()).transitionError,
      'We cannot take this order. Please contact us.',
    );
  });

  it('records a declined card, and takes the next', async () => {
    const { shopper, cart } = await cartOf('RETRY', 1);

    const declined = await shopper.checkOut({ shouldDecline: true });

    assert.equal(declined.errorCode, 'PAYMENT_DECLINED_ERROR');
    await until(() => declinesOf(cart.code), { length: 1 });
    assert.equal((await shopper.pay()).state, 'PaymentSettled');
    await settled(cart.code, PAID);
    assert.equal((await ordersOf(cart.code)).length, 1);
    await product('RETRY', { reserved: 1 });
  });

  it('lets no sixth card be tried on one cart', async () => {
    const { shopper, cart } = await cartOf('TESTER', 1);
    await shopper.goTo('ArrangingPayment');
    for (let card = 0; card < 5; card++) await shopper.pay({ shouldDecline: true });
    await until(() => declinesOf(cart.code), { length: 5 });

    assert.equal((await shopper.pay()).errorCode, 'PAYMENT_FAILED_ERROR');
  });

  it('keeps one order for a shopper who goes back to the cart and comes again', async () => {
    const { shopper, variant, cart } = await cartOf('BACK', 2, { stockOnHand: 3 });
    await shopper.goTo('ArrangingPayment');
    const { id } = await settled(cart.code, { paymentStatus: 'pending' });

    await shopper.goTo('AddingItems');
    await shopper.add(variant, 1, 'For you');
    const order = await shopper.checkOut();

    assert.equal(order.state, 'PaymentSettled');
    const items = [{ qty: 2 }, { qty: 1, options: { engraving: 'For you' } }];
    await settled(cart.code, { ...PAID, id, revision: 2, items });
    await product('BACK', { reserved: 3, available: 0 });
  });

  it('judges an address that is changed on the payment page', async () => {
    const { shopper } = await cartOf('SWITCH', 1);
    await shopper.goTo('ArrangingPayment');

    await shopper.shipTo({ postalCode: '4X1' });

    assert.match((await shopper.pay()).message, /4X1|ZIP|postcode/i);
  });

  it('does not sell the last unit twice when a hold has run out', async () => {
    const slow = await cartOf('LAST', 1, { stockOnHand: 1 });
    await shop.setOptions({ payWithin: '1s' });
    await slow.shopper.goTo('ArrangingPayment');
    await shop.setOptions({ payWithin: '30m' });
    await settled(slow.cart.code, { status: 'cancelled' });
    const quick = shop.shopper();
    await quick.fillCart(slow.variant, 1);

    assert.equal((await quick.checkOut()).state, 'PaymentSettled');
    assert.match((await slow.shopper.pay()).message, /Not enough/);
  });

  for (const percent of [15, 100]) {
    it(`takes a coupon for ${percent}%`, async () => {
      await shop.admin.createCoupon(`OFF${percent}`, percent);
      const { shopper, cart } = await cartOf(`COUPON-${percent}`, 3, { price: 999 });
      await shopper.useCoupon(`OFF${percent}`);

      const order = await shopper.checkOut();

      assert.ok(order.totalWithTax < cart.totalWithTax);
      const discountAmount = major(Math.round((2997 * percent) / 100));
      const items = [{ price: '9.99', discountAmount }];
      await settled(order.code, { ...PAID, totalAmount: major(order.totalWithTax), items });
    });
  }

  for (const taxIncluded of [false, true]) {
    it(`adds up at quantity 10 with prices that ${taxIncluded ? 'hold' : 'lack'} the tax`, async () => {
      await shop.admin.updateChannel({ pricesIncludeTax: taxIncluded });
      const { shopper } = await cartOf(`TAX-${taxIncluded}`, 10, { price: 1055 });

      const order = await shopper.checkOut();

      await shop.admin.updateChannel({ pricesIncludeTax: false });
      const [{ unitPriceWithTax, linePriceWithTax }] = order.lines;
      assert.equal(unitPriceWithTax * 10 === linePriceWithTax, taxIncluded);
      const totalAmount = major(order.totalWithTax);
      const known = await settled(order.code, { ...PAID, taxIncluded, totalAmount });
      assert.deepEqual([known.items[0].price, known.roundingAmount], ['10.55', undefined]);
    });
  }

  it('keeps a held order from shipping until it is approved', async () => {
    const { shopper } = await cartOf('PIANO', 1, { price: 1_200_000 });
    const order = await shopper.checkOut();
    const { id } = await settled(order.code, { status: 'review', paymentStatus: 'paid' });

    const early = await shop.admin.fulfill(order, 1);
    await ordergate('POST', `/orders/${id}/approve`);
    const approved = await shop.admin.fulfill(order, 1);

    assert.match(early.fulfillmentHandlerError, /held for review/);
    assert.equal(approved.state, 'Pending');
    await settled(order.code, { status: 'fulfilled' });
  });

  it('holds an order for its payment, and never ships it once it is rejected', async () => {
    const { shopper } = await cartOf('CVV', 2);
    const order = await shopper.checkOut({ cvvResult: 'fail' });

    assert.match((await shop.admin.fulfill(order, 2)).fulfillmentHandlerError, /held for review/);
    const [{ id }] = await ordersOf(order.code);
    await ordergate('POST', `/orders/${id}/reject`);
    assert.match((await shop.admin.fulfill(order, 2)).fulfillmentHandlerError, /rejected/);
  });

  it('follows a cancellation, in part and in whole', async () => {
    const { shopper } = await cartOf('CANCEL', 3);
    const order = await shopper.checkOut();
    await settled(order.code, PAID);

    await shop.admin.cancel(order, 1);
    await settled(order.code, { status: 'accepted', revision: 1, items: [{ cancelledQty: 1 }] });
    await shop.admin.cancel(order);
    await settled(order.code, { status: 'cancelled' });
    await product('CANCEL', { stock: 100, reserved: 0 });
  });

  it('does not offer the units of a fulfillment that is taken back', async () => {
    const { shopper, variant } = await cartOf('UNDO', 2, { stockOnHand: 5 });
    const order = await shopper.checkOut();
    const fulfillment = await shop.admin.fulfill(order, 2);
    await settled(order.code, { status: 'fulfilled' });

    await shop.admin.cancelFulfillment(fulfillment);
    await shop.admin.updateVariant(variant, { stockOnHand: 6 });

    await product('UNDO', { available: 4 });
  });

  it("judges staff's edits, and holds an order that one makes faulty", async () => {
    const { shopper } = await cartOf('EDIT', 1);
    const order = await shopper.checkOut();
    const { id } = await settled(order.code, PAID);

    await shop.admin.changeAddress(order, { streetLine1: '14 Harbor St' });
    await settled(order.code, { ...PAID, id, shippingAddress: { street: '14 Harbor St' } });
    await shop.admin.changeAddress(order, { postalCode: '4X1' });
    await settled(order.code, { id, status: 'review' });
    await product('EDIT', { available: 99 });
  });

  it('keeps products in step, and leaves alone what staff have set in Ordergate', async () => {
    const variant = await shop.admin.createVariant('SYNC', { name: 'Jug', stockOnHand: 7 });
    await product('SYNC', { name: 'Jug', stock: 7, active: true });
    await ordergate('PATCH', '/products/SYNC', { maxPerCustomer: 2 });

    await shop.admin.updateVariant(variant, { stockOnHand: 9 });
    await product('SYNC', { stock: 9, maxPerCustomer: 2 });
    const namesake = await shop.admin.createVariant('sync', { stockOnHand: 4 });
    await product('SYNC', { stock: 13 });
    await shop.admin.updateVariant(namesake, { enabled: false });
    await shop.admin.updateVariant(variant, { trackInventory: 'FALSE' });
    await product('SYNC', { stock: null });
    await shop.admin.updateProduct(variant.productId, { enabled: false });
    await product('SYNC', { active: false });
  });

  it('refuses during an outage, unless told to allow: the order then follows as advisory', async () => {
    const { shopper } = await cartOf('OUTAGE', 2);
    await product('OUTAGE', { available: 100 });

    const [refused, order] = await relay.duringOutage(async () => {
      const first = await shopper.checkOut();
      await shop.setOptions({ onOutage: 'allow' });
      return [first, await shopper.checkOut()];
    });

    assert.match(refused.transitionError, /try again/);
    assert.equal(order.state, 'PaymentSettled');
    await settled(order.code, { ...PAID, advisory: true });
    await product('OUTAGE', { available: 98 });
    await shop.setOptions({ onOutage: 'refuse' });
  });

  it('takes payment from exactly as many buyers as it has units', async (test) => {
    const variant = await shop.admin.createVariant('RUSH-2', { stockOnHand: 10 });

    const { paid, refusals } = await rush(variant, 50);

    test.diagnostic(`With the plugin, ${paid.length} of 50 buyers paid for 10 units.`);
    assert.equal(paid.length, 10);
    assert.equal(refusals.filter((text) => text.startsWith('Not enough')).length, 40);
    for (const { code } of paid) await settled(code, PAID);
    await product('RUSH-2', { stock: 10, available: 0 });
  });
});
