import { anOrder, codesIn, eventually, putProducts, startReplicas } from '../support/app.js';
import { ADMIN, API_KEYS, CHECKOUT, orderBy, REVIEWER } from '../support/scenes.js';

let sql, admin, desk, shop;
const place = async (order, headers?) => (await shop.post('/orders', order, headers)).body;
const idsOf = (...decisions) => decisions.map(({ decisionId }) => decisionId);
const find = async (query) => idsOf(...(await desk.get(`/decisions?${query}`)).body.data);
const backdate = ({ decisionId }, to) =>
  sql('UPDATE ordergate.decisions SET created_at = $2 WHERE id = $1', [decisionId, to]);
const daysAgo = (days) => new Date(Date.now() - days * 86_400_000).toISOString();

beforeAll(async () => {
  const [one, other] = await startReplicas({ settings: { API_KEYS } });
  [sql, admin, desk, shop] = [one.sql, one.as(ADMIN), one.as(REVIEWER), other.as(CHECKOUT)];
  await putProducts(admin);
});
beforeEach(() => sql('TRUNCATE ordergate.decisions, ordergate.orders'));

describe('the record', () => {
  let accepted, held, refused;

  beforeEach(async () => {
    const customer = { id: 'c-1', email: 'Ada@mailinator.com', ip: '2001:db8::1', deviceId: 'd-1' };
    accepted = await place(anOrder({ reference: 'r-1', customer }));
    held = await place(
      orderBy({ id: 'c-1' }, { payment: { fingerprint: 'fp', avsResult: 'fail' } }),
    );
    refused = await place({});
  });

  it('has every attempt and no dry run, newest first, a page at a time', async () => {
    await shop.post('/orders/validate', anOrder());
    const { data, nextCursor } = (await desk.get('/decisions?limit=2')).body;
    expect([...idsOf(...data), ...(await find(`cursor=${nextCursor}`))]).toEqual(
      idsOf(refused, held, accepted),
    );
    expect(data[0]).toMatchObject({ outcome: 'rejected', orderId: null, errors: refused.errors });
    expect((await shop.get('/decisions')).status).toBe(403);
  });

  it('filters by outcome, code and key, alone and together', async () => {
    expect(await find('outcome=rejected')).toEqual(idsOf(refused));
    expect(await find('code=payment.avs_failed')).toEqual(idsOf(held));
    expect(await find('code=fraud.disposable_email')).toEqual(idsOf(accepted));
    expect(await find('code=fraud.disposable_email&outcome=review')).toEqual([]);
    for (const text of ['r-1', 'ADA+x@mailinator.com', '2001:db8::9', 'd-1', accepted.decisionId]) {
      expect(await find(`search=${encodeURIComponent(text)}`)).toEqual(idsOf(accepted));
    }
    expect(await find('search=c-1')).toEqual(idsOf(held, accepted));
    expect(await find('search=c-1&outcome=review')).toEqual(idsOf(held));
  });

  it('filters by period, and counts outcomes and codes in it', async () => {
    const [first, second] = [daysAgo(4), daysAgo(3)].map((time) => time.slice(0, 10));
    await backdate(accepted, `${first}T00:00:00Z`);
    await backdate(held, `${first}T23:59:59.999Z`);
    await backdate(refused, `${second}T00:00:00Z`);
    expect(await find(`from=${first}&to=${first}`)).toEqual(idsOf(held, accepted));
    expect(await find(`from=${first}T01:00:00.001+01:00&to=${second}T00:00`)).toEqual(idsOf(held));

    expect((await desk.get('/decisions/stats?interval=day')).body.outcomes).toEqual([
      { start: `${first}T00:00:00.000Z`, accepted: 1, review: 1, rejected: 0 },
      { start: `${second}T00:00:00.000Z`, accepted: 0, review: 0, rejected: 1 },
    ]);
    expect((await desk.get(`/decisions/stats?to=${first}`)).body.codes).toEqual([
      { code: 'fraud.disposable_email', count: 1 },
      { code: 'payment.avs_failed', count: 1 },
    ]);
    expect((await desk.get('/decisions/stats')).body).toEqual({ outcomes: [], codes: [] });
  });

  it.each([
    'outcome=held',
    'from=today',
    'limit=501',
    'cursor=x',
    'cursor=WyJ4IiwieSJd',
    'code=%00',
    'code=a&code=b',
    'outcom=review',
  ])('refuses the query %s', async (query) =>
    expect((await desk.get(`/decisions?${query}`)).status).toBe(400),
  );

  it('shows the facts as they were', async () => {
    await admin.patch('/products/MUG-1', { stockDelta: 1 });
    const { stock } = (await admin.get('/products/MUG-1')).body;
    expect((await desk.get(`/decisions/${accepted.decisionId}`)).body).toMatchObject({
      policyVersion: 1,
      caller: 'shop',
      orderId: accepted.id,
      order: { reference: 'r-1', totalAmount: '25.00' },
      keys: { email: 'ada@mailinator.com', ip: '2001:db8::/64' },
      facts: {
        products: [{ sku: 'MUG-1', stock: stock - 1 }],
        listed: [],
        velocity: [
          { by: 'email', count: 1 },
          { by: 'reference', of: 'declines', count: 1 },
          { by: 'ip', of: 'declines', count: 1 },
        ],
      },
    });
  });

  it('takes labels, changes them and drops them', async () => {
    const path = `/decisions/${refused.decisionId}/label`;
    for (const label of ['fraud', 'legitimate']) {
      expect((await desk.put(path, { label })).body.label).toBe(label);
      expect(await find(`label=${label}`)).toEqual(idsOf(refused));
    }
    expect((await desk.delete(path)).body.label).toBeNull();
    expect((await desk.put(path, { label: 'odd' })).status).toBe(400);
    expect((await shop.put(path, { label: 'fraud' })).status).toBe(403);
    expect(
      (await desk.put(`/decisions/${crypto.randomUUID()}/label`, { label: 'fraud' })).status,
    ).toBe(404);
  });
});

/** Copies a decision, with its customer, `count` times. */
const multiply = ({ decisionId }, count) =>
  sql(
    `INSERT INTO ordergate.decisions (id, created_at, outcome, codes, caller, customer_key, content, verdict, facts)
     SELECT gen_random_uuid(), created_at, outcome, codes, caller, customer_key, content, verdict, facts
     FROM ordergate.decisions, generate_series(1, $2) WHERE id = $1`,
    [decisionId, count],
  );

it('deletes decisions and idempotency keys after 90 days, and never an order', async () => {
  const key = { 'idempotency-key': 'old' };
  const [old, recent] = [await place(anOrder(), key), await place(anOrder())];
  await multiply(old, 1200);
  await backdate(recent, daysAgo(89));
  await sql('UPDATE ordergate.decisions SET created_at = $2 WHERE id <> $1', [
    recent.decisionId,
    daysAgo(91),
  ]);

  await eventually(async () => expect(await find('')).toEqual(idsOf(recent)));
  expect((await shop.get(`/orders/${old.id}`)).body).toEqual(old);
  expect((await place(anOrder(), key)).id).not.toBe(old.id);
});

describe('erasure', () => {
  const erase = (customer) => admin.post('/customers/erase', customer);
  const personal = (members = {}) =>
    anOrder({
      customer: {
        id: 'secret-id',
        email: 'secret@example.com',
        phone: '+1 207 555 0199',
        ip: '192.0.2.77',
        deviceId: 'secret-device',
      },
      shippingAddress: {
        name: 'Secret',
        street: '7 Secret St',
        city: 'Secretville',
        zip: '95014',
        country: 'US',
      },
      billingAddress: { street: '8 Secret St', country: 'Secretland' },
      payment: { fingerprint: 'secret-card', avsResult: 'fail' },
      metadata: { note: 'secret' },
      ...members,
    });

  it('spares another account that shares the mailbox under its own tag', async () => {
    const [one, other] = [
      await place(orderBy({ id: 'one', email: 'buying+one@corp.example' })),
      await place(orderBy({ id: 'two', email: 'buying+two@corp.example' })),
    ];
    await erase({ email: 'Buying+One@corp.example' });
    expect((await desk.get(`/orders/${one.id}`)).body.customer).toBeUndefined();
    expect((await desk.get(`/orders/${other.id}`)).body.customer).toEqual(other.customer);
  });

  it('leaves nothing personal in orders and decisions, and amounts, stock and others intact', async () => {
    const key = { 'idempotency-key': 'erased' };
    const order = personal({ billingAddress: { street: '8 Secret St' } });
    const held = await place(order, key);
    await desk.post(`/orders/${held.id}/approve`, { note: 'Secret rang back.' });
    const refused = await place(personal({ paymentMethod: 'barter' }));
    const guest = await place(
      personal({ customer: { email: 'SECRET+guest@example.com' }, billingAddress: null }),
    );
    const bystander = await place(orderBy({ id: 'other', email: 'other@example.com' }));
    const product = (await admin.get('/products/MUG-1')).body;

    expect((await erase({ id: 'secret-id', email: '\u200BSecret@example.com' })).body).toEqual({
      orders: 2,
      decisions: 3,
    });

    const rows = await sql(
      'SELECT o::text FROM ordergate.orders o UNION ALL SELECT d::text FROM ordergate.decisions d',
    );
    expect(JSON.stringify(rows)).not.toMatch(/secret|555 0199|192\.0\.2\.77|"95014/i);
    expect((await desk.get(`/orders/${held.id}`)).body).toMatchObject({
      status: 'accepted',
      totalAmount: '25.00',
      items: held.items,
      erasedAt: expect.any(String),
    });
    expect(codesIn((await desk.get(`/decisions/${refused.decisionId}`)).body.errors)).toEqual(
      codesIn(refused.errors),
    );
    expect((await desk.get(`/orders/${bystander.id}`)).body).toEqual(bystander);
    expect((await admin.get('/products/MUG-1')).body).toEqual(product);

    const repeat = await shop.post('/orders', order, key);
    expect(repeat.body.id).toBe(held.id);
    expect(repeat.text).not.toMatch(/secret/i);
    await shop.post(`/orders/${guest.id}/cancel`);
    expect((await admin.get('/products/MUG-1')).body.reserved).toBe(product.reserved - 2);
  });

  it('reaches any number of decisions, and a repeat finds none', async () => {
    await multiply(await place(orderBy({ id: 7 })), 450);
    expect((await erase({ id: 7 })).body).toEqual({ orders: 1, decisions: 451 });
    expect((await erase({ id: 7 })).body).toEqual({ orders: 0, decisions: 0 });
  });

  it('needs an admin and a customer', async () => {
    await place(anOrder());
    expect((await desk.post('/customers/erase', { id: 7 })).status).toBe(403);
    for (const body of [{}, { id: ' ', email: '' }]) expect((await erase(body)).status).toBe(400);
    expect((await erase({ email: '\u200B' })).body).toEqual({ orders: 0, decisions: 0 });
  });
});
