import { randomUUID } from 'node:crypto';
import { anOrder, anOrderOf, codesIn, putProducts, startApp } from '../support/app.js';

const HELD = { payment: { avsResult: 'fail' } };
const problem = (kind) => `urn:ordergate:problem:${kind}`;

let api;
const place = (members?, key?) =>
  api.post('/orders', anOrder(members), key === undefined ? {} : { 'idempotency-key': key });
const mug = async () => (await api.get('/products/MUG-1')).body;
const stored = async () => ({
  mug: await mug(),
  orders: (await api.sql('SELECT FROM ordergate.orders')).length,
  decisions: (await api.sql('SELECT FROM ordergate.decisions')).length,
});

beforeAll(async () => {
  api = await startApp();
  await putProducts(api);
});

describe('placing an order', () => {
  it('stores an accepted one at its Location, with its stock reserved', async () => {
    const before = await mug();
    const { status, headers, body } = await place();

    expect(status).toBe(201);
    expect(body).toMatchObject({
      status: 'accepted',
      outcome: 'accepted',
      isValid: true,
      policyVersion: 1,
      errors: [],
      currency: 'USD',
      totalAmount: '25.00',
      items: [{ sku: 'MUG-1', name: 'Enamel mug', price: '12.50', qty: 2 }],
    });
    expect((await api.get(headers.get('location'))).body).toEqual(body);
    expect((await mug()).reserved).toBe(before.reserved + 2);
  });

  it('holds one that has only review errors', async () => {
    const before = await mug();
    const { status, headers, body } = await place(HELD);

    expect(status).toBe(202);
    expect(body).toMatchObject({ status: 'review', outcome: 'review', isValid: false });
    expect(headers.get('location')).toBe(`/orders/${body.id}`);
    expect((await mug()).reserved).toBe(before.reserved + 2);
  });

  it('keeps only the decision of a rejected one', async () => {
    const before = await stored();
    const { status, headers, body } = await place({ paymentMethod: 'barter' });

    expect(status).toBe(422);
    expect(headers.get('content-type')).toMatch(/^application\/problem\+json/);
    expect(body).toMatchObject({ type: problem('order-rejected'), status: 422, isValid: false });
    expect(await stored()).toEqual({ ...before, decisions: before.decisions + 1 });
    expect((await api.get(`/decisions/${body.decisionId}`)).body.errors).toEqual(body.errors);
  });

  it('stores quotes, backslashes and SQL as the text that they are', async () => {
    const text = `'); DROP TABLE ordergate.orders; -- "\\u0000" \\ {a,b} $1 :x 🙂`;
    const members = { reference: text, customer: { id: text }, metadata: { [text]: text } };
    const { body } = await place(members, 'a "key", {with} \\ $1');

    const found = await api.get(`/orders?reference=${encodeURIComponent(text)}`);
    expect(found.body.data).toMatchObject([{ id: body.id, ...members }]);
    expect((await place(members)).body.orderId).toBe(body.id);
  });
});

describe('a dry run', () => {
  it.each([
    ['accepted', {}],
    ['review', HELD],
    ['rejected', { totalAmount: 1, shippingAddress: null }],
  ])('foretells the outcome %s, and stores nothing', async (outcome, members) => {
    const before = await stored();
    const { status, body } = await api.post('/orders/validate', anOrder(members));

    expect([status, body.outcome]).toEqual([200, outcome]);
    expect(await stored()).toEqual(before);
    const { errors, warnings, results } = body;
    expect((await place(members)).body).toMatchObject({ outcome, errors, warnings, results });
  });

  it('is not counted towards a velocity limit', async () => {
    const members = { payment: { fingerprint: 'tried-often' } };
    for (let run = 0; run < 12; run++) await api.post('/orders/validate', anOrder(members));

    expect((await place(members)).status).toBe(201);
  });
});

describe('an Idempotency-Key', () => {
  it.each([
    [201, {}],
    [202, HELD],
    [422, { paymentMethod: 'barter' }],
  ])('repeats a %d, and changes nothing', async (status, members) => {
    const key = randomUUID();
    const first = await place(members, key);
    const before = await stored();
    const again = await place(members, `"${key}"`);

    expect([first.status, again.status]).toEqual([status, status]);
    expect(again.body).toEqual(first.body);
    expect(again.headers.get('location')).toBe(first.headers.get('location'));
    expect(first.headers.get('idempotent-replayed')).toBeNull();
    expect(again.headers.get('idempotent-replayed')).toBe('true');
    expect(await stored()).toEqual(before);
  });

  it('repeats the first answer after the order has moved on', async () => {
    const first = await place(HELD, 'moved');
    await api.post(`/orders/${first.body.id}/cancel`);

    expect(await place(HELD, 'moved')).toMatchObject({ status: 202, body: first.body });
  });

  it('repeats a refusal after its cause is gone', async () => {
    const send = () => api.post('/orders', anOrderOf({ 'TEA-1': 4 }), { 'idempotency-key': 'tea' });
    const first = await send();
    await api.patch('/products/TEA-1', { stockDelta: 10 });

    expect(await send()).toMatchObject({ status: 422, body: first.body });
  });

  it('knows a body by its JSON, whatever its spacing and order', async () => {
    const first = await place({}, 'respelled');
    const reversed = Object.fromEntries(Object.entries(anOrder()).reverse());
    const again = await api.post('/orders', JSON.stringify(reversed, null, 2), {
      'idempotency-key': 'respelled',
    });

    expect([again.status, again.body.id]).toEqual([201, first.body.id]);
  });

  it('refuses another body', async () => {
    await place({}, 'reused');
    const before = await stored();

    expect(await place(HELD, 'reused')).toMatchObject({
      status: 422,
      body: { type: problem('idempotency-key-reused') },
    });
    expect(await stored()).toEqual(before);
  });

  it('does not remember a 400', async () => {
    expect((await place({ totalAmount: 'much' }, 'mended')).status).toBe(400);
    expect((await place({}, 'mended')).status).toBe(201);
  });

  it.each(['', '""', 'k'.repeat(256), 'clé'])('cannot be %j', async (key) => {
    const { status, body } = await place({}, key);

    expect(status).toBe(400);
    expect(body.detail).toContain('Idempotency-Key');
  });
});

describe('a reference', () => {
  it('gets 409 while it is live, whatever the findings, and is not recorded', async () => {
    const { body: first } = await place({ reference: 1001 });
    const before = await stored();

    for (const members of [{ reference: '1001' }, { reference: ' 1001 ', items: [] }]) {
      expect(await place(members)).toMatchObject({
        status: 409,
        body: { type: problem('duplicate-reference'), orderId: first.id },
      });
    }
    expect(await stored()).toEqual(before);
  });

  it.each([
    ['cancel', {}, 201],
    ['reject', HELD, 201],
    ['fulfill', {}, 409],
    ['approve', HELD, 409],
  ])('after "%s" of %j gives a second order %d', async (move, members, status) => {
    const reference = `after-${move}`;
    const { body } = await place({ ...members, reference });
    await api.post(`/orders/${body.id}/${move}`);

    expect((await place({ reference })).status).toBe(status);
  });

  it('stays free after a refusal', async () => {
    const refused = await place({ reference: 'second-try', totalAmount: 1 });

    expect(codesIn(refused.body.errors)).toEqual(['payment.total_mismatch']);
    expect((await place({ reference: 'second-try' })).status).toBe(201);
  });
});

describe('moves', () => {
  it.each([
    ['cancel', {}, 'cancelled', { stock: 0, reserved: -2 }],
    ['fulfill', {}, 'fulfilled', { stock: -2, reserved: -2 }],
    ['cancel', HELD, 'cancelled', { stock: 0, reserved: -2 }],
    ['approve', HELD, 'accepted', { stock: 0, reserved: 0 }],
    ['reject', HELD, 'rejected', { stock: 0, reserved: -2 }],
  ])('"%s" of %j ends in %s, and a repeat is harmless', async (move, members, status, change) => {
    const { body: order } = await place(members);
    const { stock, reserved } = await mug();

    const first = await api.post(`/orders/${order.id}/${move}`);
    const again = await api.post(`/orders/${order.id}/${move}`);

    expect(first).toMatchObject({ status: 200, body: { id: order.id, status } });
    expect([again.status, again.body]).toEqual([200, first.body]);
    expect(await mug()).toMatchObject({
      stock: stock + change.stock,
      reserved: reserved + change.reserved,
    });
  });

  it.each([
    [{}, [], ['approve', 'reject']],
    [HELD, [], ['fulfill']],
    [{}, ['cancel'], ['fulfill', 'approve', 'reject']],
    [{}, ['fulfill'], ['cancel', 'approve', 'reject']],
    [HELD, ['reject'], ['cancel', 'fulfill', 'approve']],
  ])('an order with %j, after %j, refuses %j', async (members, made, refused) => {
    const { body: order } = await place(members);
    for (const move of made) await api.post(`/orders/${order.id}/${move}`);
    const before = await stored();

    for (const move of refused) {
      expect(await api.post(`/orders/${order.id}/${move}`)).toMatchObject({
        status: 409,
        body: { type: problem('invalid-transition') },
      });
    }
    expect(await stored()).toEqual(before);
  });

  it('are kept in the history', async () => {
    const { body: order } = await place(HELD);
    await api.post(`/orders/${order.id}/approve`, { note: 'Rang the customer.' });
    await api.post(`/orders/${order.id}/fulfill`, '');

    const { history, createdAt, updatedAt } = (await api.get(`/orders/${order.id}`)).body;
    expect(history).toMatchObject([
      { action: 'place', status: 'review', actor: 'local', at: createdAt },
      { action: 'approve', status: 'accepted', actor: 'local', note: 'Rang the customer.' },
      { action: 'fulfill', status: 'fulfilled', actor: 'local', at: updatedAt },
    ]);
  });

  it.each([randomUUID(), 'not-an-id', '%00'])('find no order %s', async (id) => {
    const answers = [await api.get(`/orders/${id}`), await api.post(`/orders/${id}/cancel`)];

    for (const answer of answers) {
      expect(answer).toMatchObject({ status: 404, body: { type: problem('not-found') } });
    }
  });
});

describe('the list of orders', () => {
  const idsIn = async (query) => (await api.get(`/orders?${query}`)).body.data.map(({ id }) => id);

  it('pages through each order once, newest first, while more arrive', async () => {
    // Orders of one commit share their time, which a cursor must tell apart.
    await Promise.all(Array.from({ length: 20 }, () => place()));
    const all = await idsIn('limit=500');

    const seen = [];
    for (let cursor = ''; cursor !== null; await place()) {
      const { body } = await api.get(`/orders?limit=7&cursor=${cursor}`);
      seen.push(...body.data);
      cursor = body.nextCursor;
    }

    expect(seen.map(({ id }) => id)).toEqual(all);
    const times = seen.map(({ createdAt }) => createdAt);
    expect(times).toEqual(times.toSorted().reverse());
  });

  it('filters by status, reference and time', async () => {
    const { body: order } = await place({ ...HELD, reference: 'wanted' });
    const day = order.createdAt.slice(0, 10);

    expect(await idsIn('reference=wanted&status=review')).toEqual([order.id]);
    expect(await idsIn('reference=wanted&status=accepted')).toEqual([]);
    expect(await idsIn('reference=')).toEqual([]);
    expect(await idsIn(`reference=wanted&from=${day}&to=${day}`)).toEqual([order.id]);
    expect(await idsIn(`from=${order.createdAt}`)).toContain(order.id);
    expect(await idsIn(`to=${order.createdAt}`)).not.toContain(order.id);
    expect(await idsIn('from=2999-01-01T00:00:00+02:00')).toEqual([]);
  });

  const cursorOf = (value) => Buffer.from(JSON.stringify(value)).toString('base64url');

  it.each([
    ['limit', '0'],
    ['limit', '501'],
    ['limit', 'ten'],
    ['limit', '1&limit=2'],
    ['status', 'paid'],
    ['from', 'yesterday'],
    ['to', '2026-02-30'],
    ['to', '2026-02-03T25:00'],
    ['reference', '%00'],
    ['cursor', 'junk'],
    ['cursor', cursorOf(['soon', 'x'])],
    ['cursor', cursorOf(['\0', {}])],
    ['staus', 'review'],
  ])('refuses %s=%s', async (name, value) => {
    expect(await api.get(`/orders?${name}=${value}`)).toMatchObject({
      status: 400,
      body: { errors: [{ pointer: `#/${name}` }] },
    });
  });
});
