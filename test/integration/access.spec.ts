import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { get } from 'node:http';
import { anOrder, eventually, putProducts, startApp, statusCounts } from '../support/app.js';

const secretOf = (name) => `the-secret-of-${name}-in-these-tests`;
const KEYS = { shop: 'checkout', kiosk: 'checkout', desk: 'reviewer', root: 'admin' };
const API_KEYS = Object.entries(KEYS)
  .map(([name, role]) => `${name}:${role}:${secretOf(name)}`)
  .join(',');

const ANYONE = [
  'GET /health/live',
  'GET /health/ready',
  'GET /policy/schema',
  'POST /platforms/shopify',
  'POST /platforms/woocommerce',
];
const CHECKOUT = [
  'POST /orders',
  'POST /orders/validate',
  'GET /orders/{id}',
  'POST /orders/{id}/payment',
  'POST /orders/{id}/cancel',
  'POST /orders/{id}/fulfill',
  'GET /products',
  'GET /products/{sku}',
  'GET /me',
];
// Besides every GET.
const REVIEWER = [
  'POST /orders/{id}/approve',
  'POST /orders/{id}/reject',
  'PUT /decisions/{id}/label',
  'DELETE /decisions/{id}/label',
  'POST /lists/{list}',
  'DELETE /lists/{list}/{id}',
  'POST /policy/validate',
];

describe('with API_KEYS', () => {
  let api;
  const as = (name) => api.as(secretOf(name));

  beforeAll(async () => {
    api = await startApp({ settings: { API_KEYS } });
    await putProducts(as('root'));
  });

  /** The documented routes that do not answer `refusal`, so a new route cannot be overlooked. */
  async function routesOpenTo(client, refusal) {
    const { paths } = (await api.get('/openapi.json')).body;
    const all = Object.entries(paths).flatMap(([path, methods]) =>
      Object.keys(methods).map((method) => `${method.toUpperCase()} ${path}`),
    );
    const open = [];
    for (const route of all) {
      const [method, path] = route.split(' ');
      const url = path.replace('{list}', 'block').replace(/\{\w+\}/g, randomUUID());
      const { status } = await client[method.toLowerCase()](url);
      expect([route, status]).not.toEqual([route, 500]);
      if (status !== refusal) open.push(route);
    }
    return { all: all.sort(), open: open.sort() };
  }

  it('opens next to nothing without a key', async () => {
    expect((await routesOpenTo(api, 401)).open).toEqual(ANYONE.toSorted());
    for (const page of ['/docs', '/openapi.json']) expect((await api.get(page)).status).toBe(200);
  });

  it('lets checkout place, read, cancel and fulfil', async () => {
    expect((await routesOpenTo(as('shop'), 403)).open).toEqual([...ANYONE, ...CHECKOUT].sort());
  });

  it('lets a reviewer read everything, decide reviews, and keep lists and labels', async () => {
    const { all, open } = await routesOpenTo(as('desk'), 403);

    expect(open).toEqual(
      all.filter((route) => /^GET/.test(route) || [...ANYONE, ...REVIEWER].includes(route)),
    );
  });

  it('lets admin do all', async () => {
    const { all, open } = await routesOpenTo(as('root'), 403);

    expect(open).toEqual(all);
  });

  it.each([
    'Bearer',
    `Bearer ${secretOf('root')}x`,
    `Bearer ${secretOf('root').toUpperCase()}`,
    `Basic ${secretOf('root')}`,
    secretOf('root'),
  ])('refuses "%s" before it reads the body', async (authorization) => {
    const { status, headers, body } = await api.post('/orders', '{', { authorization });

    expect([status, body.type]).toEqual([401, 'urn:ordergate:problem:unauthorized']);
    expect(headers.get('www-authenticate')).toBe('Bearer');
  });

  it("names each key in an order's history", async () => {
    const { body } = await as('shop').post('/orders', anOrder({ payment: { avsResult: 'fail' } }));
    const { history } = (await as('desk').post(`/orders/${body.id}/approve`)).body;

    expect(history.map(({ actor }) => actor)).toEqual(['shop', 'desk']);
  });

  it('keeps the Idempotency-Keys of two callers apart', async () => {
    const place = (name) => as(name).post('/orders', anOrder(), { 'idempotency-key': '1' });
    const [first, other, again] = [await place('shop'), await place('kiosk'), await place('shop')];

    expect(other.body.id).not.toBe(first.body.id);
    expect(again.body.id).toBe(first.body.id);
  });

  it('answers any Host and Origin', async () => {
    const headers = { host: 'orders.example', origin: 'https://shop.example' };
    const authorization = `bearer ${secretOf('shop')}`;

    expect(await statusWith(api, '/products', { ...headers, authorization })).toBe(200);
  });
});

// `fetch` sets the Host header itself.
async function statusWith({ url }, path, headers) {
  const [response] = await once(get(url + path, { headers, agent: false }), 'response');
  return response.resume().statusCode;
}

describe('without API_KEYS', () => {
  let api;

  beforeAll(async () => {
    api = await startApp();
    await putProducts(api);
  });

  it.each([
    [200, { host: 'localhost:3000' }],
    [200, { host: '[::1]:3000' }],
    [200, { host: 'localhost:3000', origin: 'http://localhost:3000' }],
    [403, { host: 'shop.example' }],
    [403, { host: 'localhost.shop.example' }],
    [403, { host: '127.0.0.1.shop.example' }],
    [403, { host: 'localhost:3000', origin: 'https://shop.example:3000' }],
    [403, { host: 'localhost:3000', origin: 'http://localhost:8080' }],
    [403, { host: 'localhost:3000', origin: 'null' }],
  ])('answers %d to %j', async (status, headers) => {
    expect(await statusWith(api, '/orders', headers)).toBe(status);
    expect(await statusWith(api, '/openapi.json', headers)).toBe(status);
  });

  it.each(['/health/live', '/orders/none', '/no-such-route'])(
    'gives %s a request id, and repeats a safe one',
    async (path) => {
      const idFor = async (given) =>
        (await api.get(path, { 'x-request-id': given })).headers.get('x-request-id');

      expect(await idFor('trace-1')).toBe('trace-1');
      for (const unsafe of ['', '<b> "x"', 'x'.repeat(200)]) {
        expect(await idFor(unsafe)).toMatch(/^[0-9a-f-]{36}$/);
      }
    },
  );

  it('counts recorded decisions in its metrics, and no replay or dry run', async () => {
    await api.post('/orders', anOrder(), { 'idempotency-key': 'counted' });
    await api.post('/orders', anOrder(), { 'idempotency-key': 'counted' });
    await api.post('/orders/validate', anOrder());
    await api.post('/orders', anOrder({ totalAmount: 1 }));

    const { headers, text } = await api.get('/metrics');
    expect(headers.get('content-type')).toMatch(/^text\/plain/);
    expect(text.split('\n')).toEqual(
      expect.arrayContaining([
        'ordergate_decisions_total{outcome="accepted"} 1',
        'ordergate_decisions_total{outcome="rejected"} 1',
        'ordergate_findings_total{code="payment.total_mismatch"} 1',
      ]),
    );
  });
});

describe('RATE_LIMIT', () => {
  it('slows one key, and neither the others nor the probes', async () => {
    const api = await startApp({ settings: { API_KEYS, RATE_LIMIT: 2 } });
    const shop = api.as(secretOf('shop'));
    const burst = (client, path) => Promise.all(Array.from({ length: 30 }, () => client.get(path)));

    const answers = await burst(shop, '/me');

    expect(statusCounts(answers)[200]).toBeGreaterThanOrEqual(2);
    const refused = answers.find(({ status }) => status === 429);
    expect(refused.body.type).toBe('urn:ordergate:problem:rate-limited');
    expect(refused.headers.get('retry-after')).toBe('1');
    expect((await api.as(secretOf('kiosk')).get('/me')).status).toBe(200);
    expect(statusCounts(await burst(api, '/health/live'))).toEqual({ 200: 30 });
    await eventually(async () => expect((await shop.get('/me')).status).toBe(200));
  });
});
