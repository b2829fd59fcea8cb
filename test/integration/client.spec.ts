import { isProblem, OrdergateClient, verifyWebhook } from '../../src/client/index.cjs';
import { anOrder, anOrderOf, atEnd, eventually, putProducts, startApp } from '../support/app.js';
import { SIGNING_SECRET, startStandIn } from '../support/stand-in.js';

const KEY = 'a-secret-for-the-tests-of-the-client';
const BAD_ADDRESS = { ...anOrder().shippingAddress, zip: '4X1' };

let api;
let client;
let receiver;
let made = 0;

beforeAll(async () => {
  receiver = await startStandIn((response) => response.end());
  atEnd(() => receiver.close());
  const webhooks = { WEBHOOK_URL: receiver.url, WEBHOOK_SECRET: SIGNING_SECRET };
  api = (await startApp({ settings: { API_KEYS: `shop:admin:${KEY}`, ...webhooks } })).as(KEY);
  await putProducts(api);
  client = new OrdergateClient({ url: api.url, apiKey: KEY, timeoutMs: 50_000 });
});

/** An order for a new product, whose SKU is the order's reference too. */
async function newOrder(qty, members = {}) {
  const sku = `C-${++made}`;
  await client.saveProduct(sku, { name: sku, stock: 10 });
  return anOrderOf({ [sku]: qty }, { reference: sku, ...members });
}

const productOf = async ({ items }) => (await api.get(`/products/${items[0].sku}`)).body;

describe('placing', () => {
  it('takes an order from the cart to the door', async () => {
    const request = await newOrder(3, { payWithin: '30m' });

    const { ok, order } = await client.place(request);
    const again = await client.place(request, { replace: true });
    await client.reportPayment(order.id, { result: 'succeeded' });
    await client.fulfill(order.id, { items: [{ sku: request.reference, qty: 1 }] });
    await client.cancel(order.id);

    expect([ok, again.order.id]).toEqual([true, order.id]);
    expect(await client.getOrder(order.id)).toMatchObject({
      status: 'fulfilled',
      paymentStatus: 'paid',
      revision: 2,
      items: [{ fulfilledQty: 1, cancelledQty: 2 }],
    });
  });

  it('gives the shopper what they can mend, and nothing of a fraud check', async () => {
    await api.post('/lists/block', { kind: 'email', value: 'blocked@example.com' });
    const customer = { email: 'blocked@example.com' };

    const both = await client.place(anOrder({ customer, shippingAddress: BAD_ADDRESS }));
    const blocked = await client.validate(anOrder({ customer }));

    expect(both).toMatchObject({ ok: false, outcome: 'rejected' });
    expect(both.decision.errors).toHaveLength(2);
    expect(both.messages).toMatchObject([
      { code: 'address.zip_invalid', pointer: '#/shippingAddress/zip' },
    ]);
    expect(blocked.messages).toEqual([
      { pointer: '#', detail: 'We cannot take this order. Please contact us.' },
    ]);
  });

  it('lets a held order go on, without a word of why it is held', async () => {
    const request = await newOrder(1, { shippingAmount: 20_000, totalAmount: 20_001 });

    expect(await client.place(request)).toMatchObject({
      ok: true,
      outcome: 'review',
      messages: [],
    });
  });

  it('has a result for a duplicate and for what cannot be read', async () => {
    const request = await newOrder(1);
    const { order } = await client.place(request);

    expect(await client.place(request)).toMatchObject({ outcome: 'duplicate', orderId: order.id });
    expect(await client.place(anOrder({ reference: 'x'.repeat(256) }))).toMatchObject({
      ok: false,
      outcome: 'unreadable',
      faults: [{ pointer: '#/reference' }],
    });
  });

  it('throws for a wrong key, which is no outage', async () => {
    const stranger = new OrdergateClient({ url: api.url, apiKey: 'wrong', onOutage: 'allow' });

    const error = await stranger.place(anOrder()).catch((thrown) => thrown);

    expect(isProblem(error, 'unauthorized')).toBe(true);
  });

  it("verifies the service's webhooks", async () => {
    const { order } = await client.place(await newOrder(1));

    await eventually(() => {
      const { body, headers } = receiver.received.find(({ body }) => body.includes(order.id));
      expect(verifyWebhook(body, headers, SIGNING_SECRET).type).toBe('order.accepted');
    });
  });
});

describe('an outage that lets orders through', () => {
  /** Places an order while every answer is a 503, then lets the service answer again. */
  async function placeDuringOutage(request, { arrives }) {
    let isDown = true;
    const relay = await startStandIn(async (response, { url, headers, body }) => {
      const wasDown = isDown;
      const key = { 'idempotency-key': headers['idempotency-key'] };
      const answer = (arrives || !wasDown) && (await api.post(url, body, key));
      if (wasDown) response.writeHead(503, { 'retry-after': '3600' }).end();
      else response.writeHead(answer.status).end(answer.text);
    });
    const onLost = jest.fn();
    const lenient = new OrdergateClient({
      url: relay.url,
      timeoutMs: 50_000,
      onOutage: 'allow',
      onLost,
    });
    const result = await lenient.place(request);
    isDown = false;
    await lenient.flush();
    await relay.close();
    const { data } = (await api.get('/orders?limit=500')).body;
    const stored = data.filter(({ items }) => items[0].sku === request.items[0].sku);
    return { result, onLost, stored: stored.map(({ status, advisory }) => [status, advisory]) };
  }

  it.each([
    ['a good order that never arrived', {}, false, ['accepted', true]],
    ['a faulty one that never arrived', { shippingAddress: BAD_ADDRESS }, false, ['review', true]],
    ['a good one whose answer was lost', {}, true, ['accepted', undefined]],
    [
      'a faulty one whose answer was lost',
      { shippingAddress: BAD_ADDRESS },
      true,
      ['review', true],
    ],
  ])('stores %s exactly once', async (_, members, arrives, expected) => {
    const request = await newOrder(1, { reference: null, ...members });

    const { result, stored, onLost } = await placeDuringOutage(request, { arrives });

    expect(result).toMatchObject({ ok: true, outcome: 'unchecked' });
    expect(stored).toEqual([expected]);
    expect(onLost).not.toHaveBeenCalled();
  });

  it('tells of an order that then cannot be stored', async () => {
    const request = await newOrder(1, { colour: 'blue' });

    const { onLost } = await placeDuringOutage(request, { arrives: false });

    expect(onLost.mock.calls).toMatchObject([[request, { kind: 'invalid-request' }]]);
  });
});

describe('following a shop', () => {
  const standing = (content, qty, fulfilledQty = 0) => ({
    content,
    paidBy: { paymentMethod: 'paypal' },
    lines: [{ sku: content.reference, qty, fulfilledQty }],
  });

  it('reports each thing once, however often and by however many it is told', async () => {
    const content = await newOrder(5);
    await client.place({ ...content, payWithin: '30m' });

    await Promise.all([1, 2, 3].map(() => client.follow(standing(content, 4, 2))));
    const order = await client.follow(standing(content, 4, 2));

    expect(order.history.map(({ action }) => action)).toEqual([
      'place',
      'pay',
      'fulfill',
      'cancel',
    ]);
    expect(await productOf(content)).toMatchObject({ stock: 8, reserved: 2 });
  });

  it('sends an order whose hold ran out as advisory, but not one that staff cancelled', async () => {
    const [late, stopped] = [await newOrder(1), await newOrder(1)];
    const { order } = await client.place({ ...late, payWithin: '1s' });
    await client.cancel((await client.place({ ...stopped, payWithin: '30m' })).order.id);
    await eventually(async () =>
      expect((await client.getOrder(order.id)).status).toBe('cancelled'),
    );

    expect(await client.follow(standing(late, 1))).toMatchObject({
      advisory: true,
      paymentStatus: 'paid',
    });
    expect(await client.follow(standing(stopped, 1))).toMatchObject({ status: 'cancelled' });
  });

  it("holds an order for a faulty edit, and keeps the shopper's IP address", async () => {
    const content = await newOrder(1, { metadata: { version: '1' } });
    const { order } = await client.place({ ...content, customer: { ip: '203.0.113.7' } });
    const edited = { ...content, shippingAddress: BAD_ADDRESS, metadata: { version: '2' } };

    expect(await client.follow(standing(edited, 1))).toMatchObject({
      id: order.id,
      status: 'review',
      customer: { ip: '203.0.113.7' },
    });
  });

  it('does not bring back what was erased', async () => {
    const content = await newOrder(1, { metadata: { version: '1' }, customer: { id: 'gone' } });
    await client.place(content);
    await api.post('/customers/erase', { id: 'gone' });

    expect((await client.follow(standing(content, 1))).customer).toBeUndefined();
  });

  it('stores nothing of a cancelled order that it never knew', async () => {
    expect(await client.follow(standing(await newOrder(1), 0))).toBeUndefined();
  });
});
