import { anOrderOf, codesIn, eventually, startApp } from '../support/app.js';
import { checkoutOn, PAY_LATER, withKey } from '../support/life.js';
import { backtest, fraudPolicy } from '../support/scenes.js';
import { json, SIGNING_SECRET, startStandIn } from '../support/stand-in.js';

let api, shop, receiver, sku;
const HELD = { payment: { avsResult: 'fail' } };
const reserved = async () => (await shop.product(sku)).reserved;
const card = (name) => ({ payment: { fingerprint: `${sku} ${name}` } });

/** The order's events, in the order of their histories' lengths. */
function eventsOf({ id }, count) {
  return eventually(() => {
    const events = receiver.received.map(({ body }) => JSON.parse(body));
    const own = events.filter(({ data }) => data.id === id);
    expect(own).toHaveLength(count);
    return own.sort((one, other) => one.data.history.length - other.data.history.length);
  });
}

beforeAll(async () => {
  receiver = await startStandIn(json({}));
  api = await startApp({ settings: { WEBHOOK_URL: receiver.url, WEBHOOK_SECRET: SIGNING_SECRET } });
  shop = checkoutOn(api);
});
beforeEach(async () => (sku = await shop.stock(5)));
afterAll(() => receiver.close());

describe('paying later', () => {
  it('holds the stock, and ships only once it is paid', async () => {
    const order = await shop.place({ [sku]: 2 }, PAY_LATER);
    expect(order).toMatchObject({ status: 'accepted', paymentStatus: 'pending', revision: 1 });
    expect(Date.parse(order.expiresAt) - Date.parse(order.createdAt)).toBe(30 * 60_000);
    expect(await reserved()).toBe(2);
    expect((await shop.move(order, 'fulfill')).status).toBe(409);

    const { status, body: paid } = await shop.pay(order, { paymentMethod: 'PayPal' });
    expect([status, paid.expiresAt]).toEqual([200, undefined]);
    expect(paid).toMatchObject({ paymentStatus: 'paid', paymentMethod: 'paypal', revision: 1 });
    expect((await shop.pay(order)).body).toEqual(paid);
    expect((await shop.move(order, 'fulfill')).body.status).toBe('fulfilled');
    expect((await eventsOf(order, 3)).map(({ type, data }) => [type, data.paymentStatus])).toEqual([
      ['order.accepted', 'pending'],
      ['order.paid', 'paid'],
      ['order.fulfilled', 'paid'],
    ]);
  });

  it('is cancelled when its time is up, and then takes no payment', async () => {
    const order = await shop.place({ [sku]: 5 }, { payWithin: '1s' });
    await eventually(async () => expect((await shop.read(order)).status).toBe('cancelled'));
    expect(await reserved()).toBe(0);
    expect((await shop.read(order)).history.at(-1)).toMatchObject({ action: 'expire' });
    for (const answer of [await shop.pay(order), await shop.decline(order)])
      expect([answer.status, answer.body.orderStatus]).toEqual([409, 'cancelled']);
  });

  it('says nothing of payment where the caller said nothing', async () => {
    expect(await shop.place({ [sku]: 1 })).not.toHaveProperty('paymentStatus');
  });
});

describe('a decline', () => {
  it('leaves the order as it is, and is recorded once under the keys of both', async () => {
    const order = await shop.place({ [sku]: 1 }, { ...PAY_LATER, customer: { id: sku } });
    const first = await shop.decline(order, card(1), withKey(sku));
    const again = await shop.decline(order, card(1), withKey(sku));
    expect([first.status, first.body, again.body]).toEqual([200, order, order]);
    expect(again.headers.get('idempotent-replayed')).toBe('true');
    expect((await shop.decline(order, card(2), withKey(sku))).status).toBe(422);

    const { data } = (await api.get(`/decisions?orderId=${order.id}`)).body;
    expect(data).toMatchObject([
      { occasion: 'decline', outcome: 'rejected', keys: { customer: sku, card: `${sku} 1` } },
      { occasion: 'placement', orderStatus: 'accepted', paymentStatus: 'pending' },
    ]);
    expect(codesIn(data[0].errors)).toEqual(['payment.declined']);
  });

  it('refuses a retry of the cart after five, and holds a payment that then succeeds', async () => {
    const order = await shop.place({ [sku]: 1 }, PAY_LATER);
    for (let n = 1; n <= 5; n++) {
      expect((await shop.replace(order, { [sku]: 1 }, PAY_LATER)).status).toBe(200);
      await shop.decline(order, card(n));
    }
    const retry = await shop.replace(order, { [sku]: 1 }, PAY_LATER);
    expect(retry.status).toBe(422);
    expect(retry.body.errors).toMatchObject([{ code: 'fraud.velocity', pointer: '#/reference' }]);
    const { body } = await shop.pay(order, card(6));
    expect(body).toMatchObject({ status: 'review', paymentStatus: 'paid', outcome: 'review' });
  });

  it('counts wrong security codes by IP address, over all carts', async () => {
    const customer = { ip: '203.0.113.44' };
    const wrong = { customer, payment: { cvvResult: 'fail' } };
    for (let n = 0; n < 9; n++) await shop.place({ [sku]: 1 }, wrong);
    expect((await shop.place({ [sku]: 1 }, { customer })).status).toBe('accepted');
    await shop.place({ [sku]: 1 }, wrong);
    expect(codesIn((await shop.place({ [sku]: 1 }, { customer })).errors)).toEqual([
      'fraud.velocity',
    ]);
  });
});

describe('a payment that succeeded', () => {
  it('holds the order for an error, and tells both', async () => {
    const order = await shop.place({ [sku]: 1 }, PAY_LATER);
    const { status, body } = await shop.pay(order, { payment: { cvvResult: 'fail' } });
    expect([status, body.status, await reserved()]).toEqual([200, 'review', 1]);
    expect(body.errors).toMatchObject([{ code: 'payment.cvv_failed', severity: 'review' }]);
    expect((await eventsOf(order, 3)).map(({ type, data }) => [type, data.status])).toEqual([
      ['order.accepted', 'accepted'],
      ['order.paid', 'review'],
      ['order.review', 'review'],
    ]);
    expect((await shop.move(order, 'approve')).body.status).toBe('accepted');
  });

  it('does not reopen the lines', async () => {
    const order = await shop.place({ [sku]: 5 }, PAY_LATER);
    await api.patch(`/products/${sku}`, { prices: { USD: 9 }, active: false, stock: 0 });
    expect((await shop.pay(order)).body).toMatchObject({ status: 'accepted', errors: [] });
  });

  it('does not reopen what a reviewer approved, nor lift a hold that waits', async () => {
    const dear = await shop.stock(null, { prices: {} });
    const large = { items: [{ sku: dear, price: 20_000, qty: 1 }], totalAmount: 20_000 };
    const approved = await shop.place({}, { ...large, ...PAY_LATER });
    await shop.move(approved, 'approve');
    expect((await shop.pay(approved, card(1))).body.status).toBe('accepted');

    const twice = { items: Array(2).fill({ sku, price: 1, qty: 1 }), totalAmount: 2 };
    const { body } = await shop.pay(await shop.place({}, { ...twice, ...PAY_LATER }));
    expect([body.status, ...codesIn(body.errors)]).toEqual(['review', 'fraud.duplicate_items']);
  });

  it('judges another card than the one that was approved', async () => {
    const order = await shop.place({ [sku]: 1 }, { ...HELD, ...PAY_LATER });
    await shop.move(order, 'approve');
    const other = { payment: { avsResult: 'fail', fingerprint: sku } };
    expect((await shop.pay(order, other)).body.status).toBe('review');
  });
});

describe('a replacement', () => {
  it('is a placement where no order is live', async () => {
    const { status, body } = await shop.replace({ reference: sku }, { [sku]: 1 });
    expect([status, body.revision]).toEqual([201, 1]);
  });

  it("keeps the id, has the order's own units available, and swaps them", async () => {
    const other = await shop.stock(1);
    const order = await shop.place({ [sku]: 4, [other]: 1 });
    const { status, body } = await shop.replace(order, { [sku]: 5 });
    expect([status, body.id, body.revision]).toEqual([200, order.id, 2]);
    expect([await reserved(), (await shop.product(other)).reserved]).toEqual([5, 0]);
    expect(await shop.read(order)).toEqual(body);
    expect((await eventsOf(order, 2)).map(({ type, data }) => [type, data.items.length])).toEqual([
      ['order.accepted', 2],
      ['order.updated', 1],
    ]);
  });

  it('keeps its units though the stock has been set below them', async () => {
    const order = await shop.place({ [sku]: 3 });
    await api.patch(`/products/${sku}`, { stock: 1 });
    expect((await shop.replace(order, { [sku]: 4 })).status).toBe(422);
    expect((await shop.replace(order, { [sku]: 3 })).status).toBe(200);
  });

  it('loses nothing when it is refused, and a dry run says the same', async () => {
    const order = await shop.place({ [sku]: 2 });
    const dryRun = async (qty) =>
      (
        await api.post(
          '/orders/validate?replace=true',
          anOrderOf({ [sku]: qty }, { reference: order.reference }),
        )
      ).body.outcome;
    expect([await dryRun(5), await dryRun(6)]).toEqual(['accepted', 'rejected']);
    for (let n = 0; n < 2; n++)
      expect((await shop.replace(order, { [sku]: 6 }, {}, withKey(sku))).status).toBe(422);
    expect([await shop.read(order), await reserved()]).toEqual([order, 2]);
  });

  it('takes the price of an unchanged line as agreed, and of no other', async () => {
    const order = await shop.place({ [sku]: 2 });
    await api.patch(`/products/${sku}`, { prices: { USD: 2 } });
    expect((await shop.replace(order, { [sku]: 3 })).status).toBe(422);
    const line = { sku, price: 1, qty: 2 };
    const doubled = await shop.replace(order, {}, { items: [line, line], totalAmount: 4 });
    expect(doubled.body.errors[0]).toMatchObject({ pointer: '#/items/1/price' });
    expect((await shop.replace(order, { [sku]: 2 })).status).toBe(200);
  });

  it('cannot shed a hold, or put off its end', async () => {
    const order = await shop.place({ [sku]: 1 }, HELD);
    const { status, body } = await shop.replace(order, { [sku]: 2 });
    expect([status, body.status]).toEqual([202, 'review']);
    expect(body.reviewExpiresAt).toBe(order.reviewExpiresAt);
    await shop.move(order, 'approve');
    expect((await shop.replace(order, { [sku]: 2 }, HELD)).status).toBe(202);
  });

  it('is refused once a unit has shipped, or if it would make a paid order unpaid', async () => {
    const order = await shop.place({ [sku]: 2 }, PAY_LATER);
    await shop.pay(order);
    const refusal = { type: 'urn:ordergate:problem:duplicate-reference', orderId: order.id };
    expect((await shop.replace(order, { [sku]: 2 }, PAY_LATER)).body).toMatchObject(refusal);
    expect((await shop.replace(order, { [sku]: 3 })).body.paymentStatus).toBe('paid');
    await shop.move(order, 'fulfill', { [sku]: 1 });
    expect((await shop.replace(order, { [sku]: 3 })).body).toMatchObject(refusal);
  });

  it('replays as it was first answered, with the present status', async () => {
    const order = await shop.place({ [sku]: 1 });
    const edit = () => shop.replace(order, { [sku]: 2 }, {}, withKey(sku));
    const first = await edit();
    await shop.replace(order, { [sku]: 3 });
    expect((await edit()).body).toEqual(first.body);
    await shop.move(order, 'fulfill');
    const { status, body } = await edit();
    expect([status, body]).toEqual([200, { ...first.body, currentStatus: 'fulfilled' }]);
  });

  it('names a flag that is neither true nor false, and ignores other parameters', async () => {
    const { status, body } = await api.post('/orders?replace', anOrderOf({ [sku]: 1 }));
    expect([status, body.errors[0].pointer]).toEqual([400, '#/replace']);
    expect((await api.post('/orders?from=app', anOrderOf({ [sku]: 1 }))).status).toBe(201);
  });
});

describe('a move in part', () => {
  it('keeps the status while a unit is open, and ends as fulfilled if any shipped', async () => {
    const order = await shop.place({ [sku]: 5 });
    const ship = () => shop.move(order, 'fulfill', { [sku.toLowerCase()]: 2 }, withKey('parcel'));
    const { body: part } = await ship();
    expect(part).toMatchObject({ status: 'accepted', items: [{ fulfilledQty: 2, qty: 5 }] });
    expect((await ship()).body).toEqual(part);
    expect((await shop.move(order, 'fulfill', { [sku]: 1 }, withKey('parcel'))).status).toBe(422);
    await shop.move(order, 'cancel', { [sku]: 1 });
    expect(await shop.product(sku)).toMatchObject({ stock: 3, reserved: 2 });

    const { body: end } = await shop.move(order, 'cancel');
    expect(end).toMatchObject({
      status: 'fulfilled',
      items: [{ fulfilledQty: 2, cancelledQty: 3 }],
    });
    expect((await shop.move(order, 'cancel')).body).toEqual(end);
    expect(await shop.product(sku)).toMatchObject({ stock: 3, reserved: 0 });
    expect((await eventsOf(order, 4)).map(({ type }) => type)).toEqual([
      'order.accepted',
      'order.updated',
      'order.updated',
      'order.fulfilled',
    ]);
  });

  it('refuses more than is open, and what is no quantity', async () => {
    const order = await shop.place({ [sku]: 2 });
    const statusOf = async (items) => (await shop.move(order, 'cancel', items)).status;
    expect([await statusOf({ [sku]: 3 }), await statusOf({ OTHER: 1 })]).toEqual([409, 409]);
    for (const items of [{}, { [sku]: 0 }, { [sku]: -1 }, { [sku]: 0.5 }, { [sku]: 'x' }])
      expect(await statusOf(items)).toBe(400);
    expect((await shop.move(order, 'cancel', { [sku]: 2 })).body.status).toBe('cancelled');
  });

  it('is exact for weights', async () => {
    const flour = await shop.stock(1, { qtyStep: 0.1 });
    const order = await shop.place({ [flour]: 0.3 });
    await shop.move(order, 'fulfill', { [flour]: 0.1 });
    expect((await shop.move(order, 'fulfill', { [flour]: 0.2 })).body.status).toBe('fulfilled');
    expect(await shop.product(flour)).toMatchObject({ stock: 0.7, reserved: 0 });
  });
});

describe('an advisory order', () => {
  const advise = (members, query = '') =>
    api.post(`/orders?advisory=true${query}`, anOrderOf({ [sku]: 9 }, members));

  it('checks and takes no stock, and never expires', async () => {
    const { status, body } = await advise(PAY_LATER);
    expect([status, body.advisory, body.expiresAt]).toEqual([201, true, undefined]);
    await shop.move(body, 'fulfill');
    expect(await shop.product(sku)).toMatchObject({ stock: 5, reserved: 0 });
  });

  it("is stored for review with the chain's outcome, and ships all the same", async () => {
    const { status, body } = await advise({ totalAmount: 1 });
    expect([status, body.status, body.outcome]).toEqual([202, 'review', 'rejected']);
    expect(body.reviewExpiresAt).toBeUndefined();
    expect((await shop.move(body, 'fulfill')).body.status).toBe('fulfilled');
  });

  it('takes stock once it is replaced in earnest', async () => {
    const { body } = await advise({ reference: sku });
    expect((await advise({ reference: sku }, '&replace=true')).status).toBe(200);
    expect((await shop.replace(body, { [sku]: 9 })).status).toBe(422);
    expect((await shop.replace(body, { [sku]: 2 })).body.advisory).toBeUndefined();
    expect(await reserved()).toBe(2);
  });
});

it('replays every judgement above to the same outcome under the unchanged policy', async () => {
  const report = await backtest(api, {});
  const [{ count }] = await api.sql('SELECT count(*)::integer FROM ordergate.decisions');
  const { accepted, review, rejected } = report.after;
  expect([report.changed, accepted + review + rejected]).toEqual([0, count]);
});

describe('velocity', () => {
  const outcomeOf = async (members) => (await shop.place({ [sku]: 1 }, members)).outcome;
  beforeEach(() => api.patch(`/products/${sku}`, { stock: null }));

  it('counts an order and its payment as one attempt, and a new card once', async () => {
    const rules = ['customer', 'card'].map((by) => ({ by, window: '1h', max: 2 }));
    await api.put('/policy', fraudPolicy({ velocity: rules }));
    const customer = { id: sku };
    for (let n = 0; n < 2; n++) {
      const order = await shop.place({ [sku]: 1 }, { ...PAY_LATER, customer });
      expect((await shop.pay(order, card(1))).body.status).toBe('accepted');
    }
    expect([await outcomeOf({ customer }), await outcomeOf(card(1))]).toEqual(['review', 'review']);
  });

  it('counts the attempts on one cart, accepted or not', async () => {
    await api.put(
      '/policy',
      fraudPolicy({ velocity: [{ by: 'reference', window: '1h', max: 3 }] }),
    );
    await shop.place({ [sku]: 0 }, { reference: sku });
    const order = await shop.place({ [sku]: 1 }, { reference: sku });
    expect((await shop.replace(order, { [sku]: 1 })).status).toBe(200);
    expect((await shop.replace(order, { [sku]: 1 })).status).toBe(202);
  });

  it('takes one card for one card, however it is named', async () => {
    const named = (last4, fingerprint?, bin = '424242') => ({
      payment: { bin, last4, fingerprint },
      customer: { deviceId: last4[0] },
    });
    await api.put('/policy', fraudPolicy({ velocity: [{ by: 'card', window: '1h', max: 2 }] }));
    for (const [last4, third] of [['1111'], ['1112', 'fp-1112']]) {
      await outcomeOf(named(last4, `fp-${last4}`));
      expect(await outcomeOf(named(last4, undefined, '42424299'))).toBe('accepted');
      expect(await outcomeOf(named(last4, third))).toBe('review');
    }
    expect(await outcomeOf(named('1112', 'another card'))).toBe('accepted');

    const cards = { by: 'device', distinct: 'card', window: '1h', max: 1 };
    await api.put('/policy', fraudPolicy({ velocity: [cards] }));
    for (const names of [
      named('2222'),
      named('2222', 'fp-2'),
      named('2222', undefined, '42424299'),
    ])
      expect(await outcomeOf(names)).toBe('accepted');
    expect(await outcomeOf(named('2222', 'fp-3'))).toBe('review');
  });
});
