import { readFileSync } from 'node:fs';
import {
  anOrder,
  anOrderOf,
  eventually,
  putProducts,
  startApp,
  startReplicas,
  tempFile,
} from '../support/app.js';
import {
  ADMIN,
  API_KEYS,
  CHECKOUT,
  orderBy,
  ownHandler,
  publish,
  REVIEWER,
} from '../support/scenes.js';

const chainOf = (...handlers) => ({ chain: handlers.map((handler) => ({ handler })) });
const linksIn = ({ results }) => results.map(({ handlerName }) => handlerName);
const YAML = { 'content-type': 'application/yaml' };

let replicas, one, other, gate;

beforeAll(async () => {
  replicas = await startReplicas({
    settings: { API_KEYS },
    handlers: [ownHandler('Gate', () => gate())],
  });
  [one, other] = replicas.map((replica) => replica.as(ADMIN));
  await putProducts(one);
});

/** Asks with a dry run, which unlike `GET /policy` does not make a replica catch up. */
const follows = (api, version) =>
  eventually(async () => {
    const { body } = await api.post('/orders/validate', anOrder());
    expect(body.policyVersion).toBe(version);
    return body;
  });

it('starts both replicas on one first version, the default', async () => {
  const { body, headers } = await other.get('/policy');
  expect(body).toMatchObject({ version: 1, source: 'default', policy: { reviewExpiry: '72h' } });
  expect(headers.get('etag')).toBe('"1"');
  expect(body.policy.chain).toMatchObject([
    { handler: 'InventoryCheck', options: { maxQuantity: 100 } },
    { handler: 'PaymentValidation', options: { totalTolerance: 1 } },
    { handler: 'FraudDetection', options: { blockedCountries: ['XX', 'YY', 'ZZ'] } },
    { handler: 'AddressValidation', options: { countries: null } },
  ]);
  expect((await one.get('/policy/versions')).body.data).toHaveLength(1);
});

describe('publishing', () => {
  it('removes and reorders links on every replica, and goes back by publishing again', async () => {
    const { body: old } = await one.get('/policy');
    const {
      body: { warnings, ...changed },
    } = await one.put('/policy', chainOf('AddressValidation', 'InventoryCheck'));
    expect(changed).toMatchObject({ version: old.version + 1, author: 'ops', source: 'api' });
    expect(linksIn(await follows(other, changed.version))).toEqual([
      'AddressValidation',
      'InventoryCheck',
    ]);

    const {
      body: { warnings: ofBack, ...back },
    } = await other.put('/policy', old.policy);
    expect(back).toMatchObject({ version: old.version + 2, policy: old.policy });
    expect(linksIn(await follows(one, back.version))).toHaveLength(4);
    expect((await one.get(`/policy/versions/${changed.version}`)).body).toEqual(changed);
    const first = (await one.get('/policy/versions?limit=2')).body;
    const rest = (await one.get(`/policy/versions?cursor=${first.nextCursor}`)).body;
    expect([...first.data, ...rest.data]).toEqual([back, changed, old]);
    expect((await one.get('/policy/versions/99999999999')).status).toBe(404);
  });

  it('is followed after a lost connection', async () => {
    await replicas[0].sql(`SELECT pg_terminate_backend(pid) FROM pg_stat_activity
      WHERE datname = current_database() AND pid <> pg_backend_pid()`);
    const version = await eventually(() => publish([one], chainOf('PaymentValidation')));
    expect(linksIn(await follows(other, version))).toEqual(['PaymentValidation']);
  });

  it.each(['\n', '\r\n', '\r'])(
    'takes YAML with %j, and an empty member as absent',
    async (end) => {
      const text =
        '\uFEFFcurrencies: [eur]\r\nseverities:\r\n  # none\r\nchain:\r\n- handler: InventoryCheck\r\n  when:\r\n  options: {maxQuantity: null}\r\n';
      expect((await one.put('/policy', text.replaceAll('\r\n', end), YAML)).body.policy).toEqual({
        currencies: ['EUR'],
        chain: [{ handler: 'InventoryCheck', options: { maxQuantity: null, priceTolerance: 0 } }],
        severities: {},
        reviewExpiry: '72h',
      });
    },
  );

  it('lets only one of several editors of a version win', async () => {
    const etag = (await one.get('/policy')).headers.get('etag');
    const tries = [one, other, one, other].map((api) =>
      api.put('/policy', {}, { 'if-match': etag }),
    );
    expect((await Promise.all(tries)).map(({ status }) => status).sort()).toEqual([
      200, 412, 412, 412,
    ]);
  });

  it('is for an admin, and reading for a reviewer', async () => {
    const [reviewer, checkout] = [REVIEWER, CHECKOUT].map(replicas[0].as);
    expect((await reviewer.put('/policy', {})).status).toBe(403);
    expect((await reviewer.get('/policy')).status).toBe(200);
    expect((await checkout.get('/policy')).status).toBe(403);
  });

  it('leaves an order that is being judged on the version it began with', async () => {
    const version = await publish([one], {
      chain: [{ handler: 'Gate', stopOnFailure: true }, { handler: 'InventoryCheck' }],
    });
    gate = () => publish([one], chainOf('PaymentValidation')).then(() => []);
    const { body } = await one.post('/orders', anOrder());
    expect([body.policyVersion, linksIn(body)]).toEqual([version, ['Gate', 'InventoryCheck']]);
  });

  it('under load loses no order and mixes no versions', async () => {
    const limited = (maxQuantity, last) => ({
      chain: [{ handler: 'InventoryCheck', options: { maxQuantity } }, { handler: last }],
    });
    const kinds = [
      { policy: limited(5, 'PaymentValidation'), expected: [201, 'PaymentValidation'] },
      { policy: limited(1, 'AddressValidation'), expected: [422, 'AddressValidation'] },
    ];
    const expected = new Map([[await publish([one, other], kinds[0].policy), kinds[0].expected]]);
    const answers = [];
    let isOver = false;
    const shoppers = [one, other, one, other, one, other].map(async (api) => {
      while (!isOver) answers.push(await api.post('/orders', anOrderOf({ 'OPEN-1': 2 })));
    });
    try {
      for (const n of [1, 0, 1, 0]) {
        const { version } = (await [one, other][n].put('/policy', kinds[n].policy)).body;
        expected.set(version, kinds[n].expected);
        await eventually(() =>
          expect(answers.some(({ body }) => body.policyVersion === version)).toBe(true),
        );
      }
    } finally {
      isOver = true;
      await Promise.all(shoppers);
    }

    for (const { status, body } of answers) {
      expect([status, linksIn(body)[1]]).toEqual(expected.get(body.policyVersion));
    }
    const ids = answers.map(({ body }) => body.decisionId);
    const stored = await replicas[0].sql('SELECT FROM ordergate.decisions WHERE id = ANY ($1)', [
      ids,
    ]);
    expect(stored).toHaveLength(answers.length);
  });
});

describe('a bad policy', () => {
  const faultsOf = async (policy) => {
    const { status, body } = await one.put('/policy', policy);
    expect(status).toBe(422);
    return Object.fromEntries(
      body.errors.map(({ pointer, suggestion }) => [pointer, suggestion ?? null]),
    );
  };

  it('changes nothing, and gets every fault with the nearest name', async () => {
    const before = (await one.get('/policy')).body;
    const faults = await faultsOf({
      currencies: ['USD', 'JPY'],
      reviewExpiri: '1h',
      severities: {
        'fraud.velocty': 'reject',
        'inventory.insufficient_stock': 'warn',
        'address.po_box': 'rejct',
      },
      chain: [
        { handler: 'InventoryChek' },
        { handler: 'InventoryCheck', options: { maxQuantiy: 5 }, onError: 'skipp', timeoutMs: 0 },
        { handler: 'FraudDetection', when: 'order.totalAmont > 1' },
        { handler: 'AddressValidation' },
        { handler: 'AddressValidation' },
      ],
    });
    expect(faults).toEqual({
      '#/reviewExpiri': 'reviewExpiry',
      '#/severities/fraud.velocty': 'fraud.velocity',
      '#/severities/inventory.insufficient_stock': null,
      '#/severities/address.po_box': 'reject',
      '#/chain/0/handler': 'InventoryCheck',
      '#/chain/1/options/maxQuantiy': 'maxQuantity',
      '#/chain/1/onError': 'skip',
      '#/chain/1/timeoutMs': null,
      '#/chain/2/when': expect.stringContaining('totalAmount'),
      '#/chain/2/options/maxAmount': null,
      '#/chain/4/handler': null,
    });
    expect((await other.get('/policy')).body).toEqual(before);
  });

  it('has no fault hidden by another in the same link or rule', async () => {
    const rule = { code: 'custom.a', detail: 'No.', when: 'true' };
    const rules = [
      { ...rule, severity: 'hold', when: 'order.totalAmont > 1' },
      { code: 'custom.b', when: 'has(order.customer.emial)' },
      { ...rule, code: 'fraud.velocity', severity: 'rejct' },
    ];
    const faults = await faultsOf({
      currencies: ['JPY'],
      chain: [
        { handler: 'CustomRules', options: { rules } },
        { handler: 'FraudDetection', options: { blockedCountries: ['Narnia'] } },
        { handler: 'RemoteCheck', options: { endpoint: 'risk', retries: 1 } },
        {
          handler: 'FraudDetection',
          options: {
            maxAmount: 5,
            velocity: [{ by: 'ip', distinct: 'ip', window: '1h', max: 'ten' }],
          },
        },
      ],
    });
    expect(faults).toEqual({
      '#/chain/0/options': null,
      '#/chain/0/options/rules/0/severity': null,
      '#/chain/0/options/rules/0/when': 'totalAmount',
      '#/chain/0/options/rules/1/detail': null,
      '#/chain/0/options/rules/1/when': 'email',
      '#/chain/0/options/rules/2/severity': 'reject',
      '#/chain/1/options/blockedCountries/0': null,
      '#/chain/1/options/maxAmount': null,
      '#/chain/2/options/endpoint': null,
      '#/chain/2/options/retries': null,
      '#/chain/3/handler': null,
      '#/chain/3/options/maxAmount': null,
      '#/chain/3/options/velocity/0/max': null,
      '#/chain/3/options/velocity/0/distinct': null,
    });
  });

  it.each([
    [
      {
        chain: [
          { handler: 'InventoryCheck' },
          { handler: 'InventoryCheck', name: 'Again', timeoutMs: 0 },
        ],
      },
      '#/chain/1/timeoutMs',
    ],
    [[], '#'],
    [{ chain: 'all' }, '#/chain'],
    [{ chain: [null] }, '#/chain/0'],
    [{ currencies: [] }, '#/currencies'],
    [{ reviewExpiry: 72 }, '#/reviewExpiry'],
    [{ severities: { constructor: 'warn' } }, '#/severities/constructor'],
    [
      { chain: [{ handler: 'PaymentValidation', options: { methods: ['a\0'] } }] },
      '#/chain/0/options/methods/0',
    ],
    [
      { chain: [{ handler: 'PaymentValidation', options: { methods: ['\ud800'] } }] },
      '#/chain/0/options/methods/0',
    ],
    [
      {
        chain: [{ handler: 'CustomRules', options: { rules: 1 } }],
        severities: { 'custom.x': 'warn' },
      },
      '#/chain/0/options/rules',
    ],
  ])('%j has its one fault at %s', async (policy, pointer) => {
    expect(Object.keys(await faultsOf(policy))).toEqual([pointer]);
  });

  it.each(['chain: [', '', '# nothing'])('that cannot be read, %j, is a 400', async (text) => {
    expect((await one.put('/policy', text, YAML)).status).toBe(400);
  });

  it('that holds itself through a YAML alias is a 422', async () => {
    expect((await one.put('/policy', '&all { chain: [*all] }', YAML)).status).toBe(422);
  });
});

it('checks a policy without publishing it, and gives editors a schema', async () => {
  const { version } = (await one.get('/policy')).body;
  expect((await one.post('/policy/validate', {})).body.policy.chain).toHaveLength(4);
  expect((await one.post('/policy/validate', { chain: 1 })).status).toBe(422);
  expect((await one.get('/policy')).body.version).toBe(version);
  const { properties } = (await replicas[0].get('/policy/schema')).body;
  expect(properties.chain.items.anyOf.map(({ title }) => title)).toEqual(
    expect.arrayContaining(['FraudDetection', 'Gate']),
  );
});

it('has the default that the manual shows', async () => {
  const [, shown] = /## The default\n+```yaml\n(.*?)```/s.exec(
    readFileSync('docs/policy.md', 'utf8'),
  );
  const { body } = await one.post('/policy/validate', shown, YAML);
  expect(body.policy).toEqual((await one.post('/policy/validate', {})).body.policy);
});

describe('across a restart', () => {
  it('the last published version stays, unless POLICY_FILE is set', async () => {
    const first = await startApp();
    await publish([first], { reviewExpiry: '1h' });
    const restart = (settings) =>
      startApp({ settings: { DATABASE_URL: first.databaseUrl, ...settings } });
    const POLICY_FILE = tempFile('policy.yaml', 'reviewExpiry: 2h');
    for (const filed of [await restart({ POLICY_FILE }), await restart({ POLICY_FILE })]) {
      expect((await filed.put('/policy', {})).status).toBe(409);
      expect((await filed.get('/policy')).body).toMatchObject({
        version: 3,
        policy: { reviewExpiry: '2h' },
      });
    }
    expect((await (await restart()).get('/policy')).body).toMatchObject({
      version: 2,
      policy: { reviewExpiry: '1h' },
    });
  });

  it('a handler that has gone lets no order past, and a new policy mends it', async () => {
    await publish([one], chainOf('Gate'));
    const lacking = await startApp({ settings: { DATABASE_URL: replicas[0].databaseUrl } });
    expect((await lacking.post('/orders', orderBy({}))).status).toBe(503);
    await publish([lacking], {});
    expect((await lacking.post('/orders', orderBy({}))).status).toBe(201);
  });
});

it.each([
  [{ chain: ['InventoryCheck'] }, 'such as { handler: … }'],
  [{ chain: [{ handler: 'InventoryCheck', when: 'true and false' }] }, '&&'],
])('tells how to write %j', async (policy, hint) => {
  const { body } = await one.post('/policy/validate', policy);
  expect(body.errors).toMatchObject([{ detail: expect.stringContaining(hint) }]);
});
