import { Injectable, Module } from '@nestjs/common';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { getMetadataArgsStorage } from 'typeorm';
import {
  CatalogService,
  OrdergateModule,
  OrderValidator,
  setUpConsole,
  setUpExplorer,
} from '../../src/index.js';
import { anOrder, codesIn, createDatabase, putProducts } from '../support/app.js';
import { accountsIn, CreditHandler, startHost } from '../support/host.js';

const SECRET = 'a-secret-of-24-characters';
const overCredit = anOrder({ customer: { id: 'small' } });
const problem = (kind) => ({ type: `urn:ordergate:problem:${kind}` });

async function settingsAndAccounts() {
  const DATABASE_URL = await createDatabase();
  const settings = { DATABASE_URL, API_KEYS: `ops:admin:${SECRET}`, LOG_LEVEL: 'silent' };
  return { settings, accounts: accountsIn(DATABASE_URL) };
}

async function startWithRoutes(adapter, options) {
  const { settings, accounts } = await settingsAndAccounts();
  const ours = OrdergateModule.forRoot({
    settings,
    handlers: [CreditHandler],
    imports: [accounts],
  });
  const host = await startHost(adapter, [accounts, ours], options);
  await putProducts(host.as(SECRET));
  return host;
}

describe.each([
  ['Express', ExpressAdapter],
  ['Fastify', FastifyAdapter],
])('a host on %s', (_name, Adapter) => {
  describe('with our routes', () => {
    let host;
    let api;

    beforeAll(async () => {
      const prepare = (app) => [setUpExplorer, setUpConsole].forEach((setUp) => setUp(app));
      host = await startWithRoutes(new Adapter(), { prepare });
      api = host.as(SECRET);
    });

    it('places, replays, reads and moves an order under its prefix', async () => {
      const place = () =>
        api.post('/orders', anOrder({ payment: { avsResult: 'fail' } }), {
          'idempotency-key': 'k',
        });
      const { status, headers, body } = await place();

      expect([status, headers.get('location')]).toEqual([202, `/api/orders/${body.id}`]);
      expect((await place()).headers.get('idempotent-replayed')).toBe('true');
      expect((await api.get('/orders?status=review&limit=1')).body.data).toEqual([body]);
      expect((await api.post(`/orders/${body.id}/approve`)).body.status).toBe('accepted');
      expect((await api.post('/orders', anOrder())).status).toBe(201);
      expect((await host.get('/health/ready')).status).toBe(200);
      expect((await api.get('/metrics')).text).toContain('ordergate_decisions_total');
    });

    it("answers our problems, past the host's pipe and filter", async () => {
      const form = { 'content-type': 'application/x-www-form-urlencoded' };

      expect((await host.get('/orders')).body).toMatchObject(problem('unauthorized'));
      expect((await api.post('/orders', {})).body).toMatchObject(problem('order-rejected'));
      expect((await api.post('/orders', 'a=1', form)).body).toMatchObject(
        problem('unsupported-media-type'),
      );
      expect((await api.put('/products/A', { name: 'A', stock: '1' })).body).toMatchObject({
        ...problem('invalid-request'),
        errors: [{ pointer: '#/stock' }],
      });
    });

    it('serves the console under its prefix, compressed for those who ask', async () => {
      const page = await host.get('/console');
      const [, script] = /src="\/api(\/console\/assets\/.+?\.js)"/.exec(page.text);
      const get = (encodings) => host.get(script, { 'accept-encoding': encodings });
      const answers = await Promise.all(['gzip, br', 'br;q=0, gzip', 'identity'].map(get));

      expect(page.headers.get('content-security-policy')).toContain("default-src 'none'");
      expect(answers.map(({ headers }) => headers.get('content-encoding'))).toEqual([
        'br',
        'gzip',
        null,
      ]);
      expect(answers[0].headers.get('content-type')).toContain('javascript');
      expect(new Set(answers.map(({ text }) => text)).size).toBe(1);
      expect((await host.get('/console/..%2Fsrc%2Fmain.js')).status).toBe(404);
    });

    it('imports a file', async () => {
      const file = 'sku;name;stock\nPOT-1;Pot;3\n';
      const { body } = await api.post('/products/import', file, { 'content-type': 'text/csv' });

      expect(body).toMatchObject({ created: 1 });
    });

    it("keeps the status of the host's own guard", async () => {
      expect(await api.get('/orders', { 'x-banned': 'yes' })).toMatchObject({
        status: 403,
        body: { type: 'about:blank', detail: 'Banned.' },
      });
    });

    it("leaves the host's routes, errors and connection alone", async () => {
      const note = await host.post('/shop/notes', { text: 'No key.' });

      expect(note).toMatchObject({ status: 201, body: { text: 'No key.' } });
      expect(note.headers.get('x-request-id')).toBeNull();
      expect((await host.post('/shop/notes', { text: 1 })).body).toEqual({
        shopSays: 'Not a note.',
      });
      expect((await host.get('/nowhere')).body).toHaveProperty('shopSays');
      expect((await host.get('/shop/tables')).body).toEqual(['accounts']);
      expect(getMetadataArgsStorage().tables.map(({ name }) => name)).toEqual(['accounts']);
    });

    it("describes the host's handler, and none of the host's routes", async () => {
      const { paths, components } = (await host.get('/openapi.json')).body;

      expect(Object.keys(paths)).toContain('/api/orders');
      expect(Object.keys(paths)).not.toContain('/api/shop/notes');
      expect(JSON.stringify(components.schemas.Policy)).toContain('"overdraft"');
      expect(components.schemas.FindingDto.properties.code.description).toContain(
        'credit.exceeded',
      );
      expect((await host.get('/docs')).text).toContain('swagger-ui');
    });

    it("runs the host's handler after the built-in ones, as the policy says", async () => {
      const publish = (yaml) => api.put('/policy', yaml, { 'content-type': 'application/yaml' });
      const { status, body } = await api.post('/orders', overCredit);

      expect([status, codesIn(body.errors)]).toEqual([422, ['credit.exceeded']]);
      expect(body.results.map(({ valid }) => valid)).toEqual([true, true, true, true, false]);

      await publish('severities: { credit.exceeded: review }');
      expect((await api.post('/orders', overCredit)).status).toBe(202);
      await publish('chain: [{ handler: Credit, options: { overdraft: 5 } }]');
      expect((await api.post('/orders', overCredit)).status).toBe(201);
      const refused = await publish('chain: [{ handler: Credit, options: { overdraft: much } }]');
      expect(refused.body.errors).toMatchObject([{ pointer: '#/chain/0/options/overdraft' }]);
    });
  });

  describe('without our routes, and with settings from its own provider', () => {
    let host;

    beforeAll(async () => {
      const { settings, accounts } = await settingsAndAccounts();
      @Module({ providers: [{ provide: 'CONFIG', useValue: settings }], exports: ['CONFIG'] })
      class ConfigModule {}
      const ours = OrdergateModule.forRootAsync({
        routes: false,
        handlers: [CreditHandler],
        imports: [accounts, ConfigModule],
        inject: ['CONFIG'],
        // With no routes, production needs no keys.
        useFactory: async (config) => ({ ...config, API_KEYS: '', NODE_ENV: 'production' }),
      });
      host = await startHost(new Adapter(), [accounts, ours]);
      await host.app.get(CatalogService).put('MUG-1', { name: 'Enamel mug', stock: 2 });
    });

    it('serves none of them', async () => {
      for (const path of ['/orders', '/health/live', '/metrics', '/console']) {
        expect((await host.get(path)).status).toBe(404);
      }
      expect(() => setUpConsole(host.app)).toThrow('routes: false');
    });

    it('judges and places orders through the injected services', async () => {
      const quote = await host.post('/shop/quote', overCredit);
      const placed = await host.post('/shop/checkout', anOrder());
      const soldOut = await host.post('/shop/checkout', anOrder());

      expect(codesIn(quote.body.errors)).toEqual(['credit.exceeded']);
      expect(placed.body.order).toMatchObject({ status: 'accepted', history: [{ actor: 'web' }] });
      expect(codesIn(soldOut.body.decision.errors)).toEqual(['inventory.insufficient_stock']);
    });

    it('answers our errors its own way, or ours where it asks for that', async () => {
      const unreadable = { itms: [] };

      expect((await host.post('/shop/quote', unreadable)).body.shopSays).toContain('#/itms');
      expect(await host.post('/shop/checkout', unreadable)).toMatchObject({
        status: 400,
        body: problem('invalid-request'),
      });
    });
  });
});

describe('the bodies of our routes', () => {
  const padded = (size) => JSON.stringify(anOrder()).padEnd(size);

  it.each([
    ['Fastify', FastifyAdapter, {}],
    ['Express without a parser', ExpressAdapter, { bodyParser: false }],
  ])('are ours to read on %s', async (_name, Adapter, options) => {
    const api = (await startWithRoutes(new Adapter(), options)).as(SECRET);

    expect((await api.post('/orders', padded(2 ** 21))).status).toBe(201);
    expect((await api.post('/orders', Buffer.from(padded(0), 'utf16le'))).status).toBe(201);
    expect((await api.post('/orders', '{')).body).toMatchObject(problem('invalid-request'));
    expect((await api.post('/orders', padded(2 ** 21 + 1))).body).toMatchObject(
      problem('body-too-large'),
    );
  });

  it("are read first by Express's parser, which answers for itself", async () => {
    const api = (await startWithRoutes(new ExpressAdapter())).as(SECRET);
    const nested = `{"metadata": {"a": ${'['.repeat(40_000)}${']'.repeat(40_000)}}}`;

    expect((await api.post('/orders', padded(200_000))).body.shopSays).toMatch(/too large/);
    expect((await api.post('/orders', '{')).body).toHaveProperty('shopSays');
    expect((await api.post('/orders', nested)).body).toMatchObject(problem('invalid-request'));
  });
});

describe('a host does not start', () => {
  async function start(options, more = {}) {
    const { settings, accounts } = await settingsAndAccounts();
    const ours = OrdergateModule.forRoot({ ...options, settings: { ...settings, ...more } });
    return startHost(new ExpressAdapter(), [accounts, ours]);
  }

  it('with two handlers of one name, and is told the mend', async () => {
    @Injectable()
    class OwnFraudHandler extends OrderValidator {
      readonly name = 'FraudDetection';
      readonly codes = {};
      check = () => [];
    }

    await expect(start({ handlers: [OwnFraudHandler] })).rejects.toThrow(
      'FraudDetectionHandler and OwnFraudHandler are both named "FraudDetection". Give one of them another `name`',
    );
  });

  it('with our routes in production and no keys', async () => {
    await expect(start({}, { API_KEYS: '', NODE_ENV: 'production' })).rejects.toThrow('API_KEYS');
  });
});
