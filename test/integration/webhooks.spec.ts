import { Webhook } from 'standardwebhooks';
import {
  anOrder,
  anOrderOf,
  eventually,
  putProducts,
  startApp,
  startReplicas,
  statusCounts,
} from '../support/app.js';
import { json, SIGNING_SECRET, startStandIn } from '../support/stand-in.js';

const TAKE = json({});
const REFUSE = json({}, 500);

let api, other, receiver;
const place = async (order = anOrderOf({ ANY: 1 })) => (await api.post('/orders', order)).body;
const hold = () =>
  place(anOrder({ items: [{ sku: 'ANY', price: 20_000, qty: 1 }], totalAmount: 20_000 }));
const undelivered = async (query = '') => (await api.get(`/webhooks/events${query}`)).body.data;
const drained = () => eventually(async () => expect(await undelivered()).toEqual([]));
const refused = () =>
  eventually(async () => {
    const [event] = await undelivered();
    expect(event.lastError).toEqual(expect.any(String));
    return event;
  });
const events = () =>
  receiver.received.map(({ body, headers }) => new Webhook(SIGNING_SECRET).verify(body, headers));
const ids = () => receiver.received.map(({ headers }) => headers['webhook-id']);

/** Has the one waiting event tried again as if its first attempt were this long ago. */
async function retryAged(age) {
  await api.sql(
    `UPDATE ordergate.webhook_events
    SET first_attempt_at = now() - $1::interval, due_at = now(), last_error = NULL`,
    [age],
  );
  return refused();
}

beforeAll(async () => {
  receiver = await startStandIn(TAKE);
  [api, other] = await startReplicas({
    settings: { WEBHOOK_URL: receiver.url, WEBHOOK_SECRET: SIGNING_SECRET },
  });
  await putProducts(api, { ANY: { name: 'Anything', stock: null } });
});
beforeEach(() => Object.assign(receiver, { received: [], answer: TAKE }));
afterAll(() => receiver.close());

describe('webhooks', () => {
  it('tell of each status that an order enters, with the order as it was then', async () => {
    const [shipped, rejected, cancelled] = [await hold(), await hold(), await place()];
    await api.post(`/orders/${shipped.id}/approve`, { note: 'Known to us.' });
    await api.post(`/orders/${shipped.id}/fulfill`);
    await api.post(`/orders/${rejected.id}/reject`, { note: 'Not known.' });
    const { body: last } = await api.post(`/orders/${cancelled.id}/cancel`);
    await api.post(`/orders/${cancelled.id}/cancel`);
    await drained();

    const of = ({ id }) =>
      events()
        .filter(({ data }) => data.id === id)
        .sort((a, b) => a.data.history.length - b.data.history.length);
    const typesOf = (order) => of(order).map(({ type }) => type);
    expect(typesOf(shipped)).toEqual(['order.review', 'order.accepted', 'order.fulfilled']);
    expect(typesOf(rejected)).toEqual(['order.review', 'order.rejected']);
    expect(of(shipped)[0].data).toEqual(shipped);
    expect(of(cancelled)).toEqual([
      { type: 'order.accepted', timestamp: cancelled.createdAt, data: cancelled },
      { type: 'order.cancelled', timestamp: last.updatedAt, data: last },
    ]);
  });

  it('tell of a review that expires', async () => {
    const { id } = await hold();
    await api.sql('UPDATE ordergate.orders SET review_expires_at = now() WHERE id = $1', [id]);

    await eventually(() =>
      expect(
        events()
          .map(({ type }) => type)
          .sort(),
      ).toEqual(['order.rejected', 'order.review']),
    );
  });

  it('are not sent for a refusal, a dry run, a replay or a write that rolled back', async () => {
    const once = () => api.post('/orders', anOrderOf({ ANY: 1 }), { 'idempotency-key': 'once' });
    const { id } = (await once()).body;
    await once();
    await api.post('/orders', {});
    await api.post('/orders/validate', anOrderOf({ ANY: 1 }));
    // These fail at COMMIT, when the event has been written.
    await api.sql(`
      CREATE FUNCTION fail() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE ''failed''; END';
      CREATE CONSTRAINT TRIGGER fail AFTER INSERT OR UPDATE ON ordergate.orders
        INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION fail()`);
    const failed = [
      await api.post('/orders', anOrderOf({ ANY: 1 })),
      await api.post(`/orders/${id}/cancel`),
    ];
    await api.sql('DROP FUNCTION fail CASCADE');
    await drained();

    for (const { status } of failed) expect(status).toBeGreaterThanOrEqual(500);
    expect(events()).toMatchObject([{ type: 'order.accepted', data: { id } }]);
  });

  it('go out once each from two replicas, and a silent receiver holds no order up', async () => {
    const held = [];
    receiver.answer = (response) => held.push(response);

    const answers = await Promise.all(
      Array.from({ length: 200 }, (_, index) =>
        (index % 2 ? api : other).post('/orders', anOrderOf({ ANY: 1 })),
      ),
    );

    expect(statusCounts(answers)).toEqual({ 201: 200 });
    expect((await api.get('/metrics')).text).toMatch(/^ordergate_webhook_backlog 200$/m);
    receiver.answer = TAKE;
    held.forEach(TAKE);
    await drained();
    expect(
      events()
        .map(({ data }) => data.id)
        .sort(),
    ).toEqual(answers.map(({ body }) => body.id).sort());
  });

  it('are retried under the same id, and follow no redirect', async () => {
    receiver.answer = json({}, 307, { location: '/elsewhere' });
    const order = await place();
    const event = await refused();
    receiver.answer = TAKE;
    await drained();

    expect(event).toMatchObject({
      type: 'order.accepted',
      orderId: order.id,
      state: 'pending',
      lastError: 'The receiver answered 307.',
    });
    expect(ids()).toEqual([event.id, event.id]);
    expect(receiver.received.map(({ url }) => url)).toEqual(['/', '/']);
  });

  it('back off, fail after three days, and can be sent again', async () => {
    receiver.answer = REFUSE;
    await place();
    const { id } = await refused();
    const hoursUntil = ({ nextAttemptAt }) => (Date.parse(nextAttemptAt) - Date.now()) / 3_600_000;

    expect(hoursUntil(await retryAged('2 hours'))).toBeCloseTo(2, 0);
    expect(hoursUntil(await retryAged('71 hours')) / 6).toBeCloseTo(1, 0);
    await retryAged('73 hours');
    expect(await undelivered('?state=pending')).toEqual([]);
    expect(await undelivered('?state=failed')).toMatchObject([
      { id, state: 'failed', nextAttemptAt: null },
    ]);
    expect((await api.get('/metrics')).text).toMatch(/^ordergate_webhook_failed 1$/m);

    expect((await api.post('/webhooks/events/retry')).body).toEqual({ retried: 1 });
    expect((await api.post('/webhooks/events/retry')).body).toEqual({ retried: 0 });
    receiver.answer = TAKE;
    expect((await api.post(`/webhooks/events/${id}/retry`)).status).toBe(202);
    await drained();
    expect(new Set(ids())).toEqual(new Set([id]));
    expect((await api.post(`/webhooks/events/${id}/retry`)).status).toBe(404);
  });

  it('are described in the OpenAPI document', async () => {
    const { body } = await api.get('/openapi.json');

    expect(Object.keys(body['x-webhooks'])).toEqual(
      body.components.schemas.OrderEventDto.properties.type.enum,
    );
  });

  it('are not kept without a WEBHOOK_URL', async () => {
    const plain = await startApp();
    await putProducts(plain);

    expect((await plain.post('/orders', anOrder())).status).toBe(201);
    expect((await plain.get('/webhooks/events')).body.data).toEqual([]);
  });
});
