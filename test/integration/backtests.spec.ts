import { setTimeout as sleep } from 'node:timers/promises';
import { anOrder, anOrderOf, putProducts, startApp, statusCounts } from '../support/app.js';
import {
  ADMIN,
  API_KEYS,
  backtest,
  CHECKOUT,
  FOUND,
  fraudPolicy,
  orderBy,
  ownHandler,
  publish,
  REVIEWER,
} from '../support/scenes.js';
import { json, SIGNING_SECRET, startStandIn } from '../support/stand-in.js';
import { startStripe, STRIPE_KEY } from '../support/stripe-stand-in.js';

const outcomes = (accepted, review, rejected) => ({ accepted, review, rejected });
const atMost = (maxQuantity) => ({
  chain: [{ handler: 'InventoryCheck', options: { maxQuantity } }],
});

let service, api, remote;
let isBroken = false;

beforeAll(async () => {
  remote = await startStandIn(json({ findings: [] }));
  service = await startApp({
    settings: {
      API_KEYS,
      REMOTE_CHECKS: `risk=${remote.url},other=${remote.url}`,
      REMOTE_CHECK_SECRET: SIGNING_SECRET,
    },
    handlers: [
      ownHandler('Fragile', () => {
        if (isBroken) throw new Error('Broken.');
        return [];
      }),
      ownHandler('Yearly', async (_order, { facts }) =>
        (await facts.exceeds({ by: 'device', window: '365d', max: 2 })) ? FOUND : [],
      ),
    ],
  });
  api = service.as(ADMIN);
});
afterAll(() => remote.close());

beforeEach(async () => {
  await service.sql('TRUNCATE ordergate.decisions, ordergate.list_entries');
  await putProducts(api);
  await publish([api], {});
});

const place = async (order) => (await api.post('/orders', order)).body;
const backdate = ({ decisionId }, to) =>
  service.sql('UPDATE ordergate.decisions SET created_at = $2 WHERE id = $1', [decisionId, to]);

describe('the report', () => {
  it('gives outcomes, orders and exact money by code, examples and label rates', async () => {
    const line = (price, qty) => ({ items: [{ sku: 'OPEN-1', price, qty }] });
    const customer = { email: 'ada@example.com' };
    const placed = [
      await place(anOrder({ ...line(0.01, 10), totalAmount: 0.1, reference: 'r-1', customer })),
      await place(anOrder({ ...line(0.01, 20), totalAmount: 0.2 })),
      await place(anOrder({ ...line(3, 10), totalAmount: 30, currency: 'EUR' })),
      await place(anOrderOf({ 'OPEN-1': 1 })),
      await place(anOrderOf({ 'OPEN-1': 2 }, { paymentMethod: 'barter' })),
    ];
    for (const [index, label] of ['fraud', 'fraud', 'legitimate', 'legitimate'].entries()) {
      await api.put(`/decisions/${placed[index].decisionId}/label`, { label });
    }

    const report = await backtest(api, atMost(5));

    expect(report).toMatchObject({ state: 'done', progress: 5, total: 5, changed: 4, error: null });
    expect([report.before, report.after]).toEqual([outcomes(4, 0, 1), outcomes(2, 0, 3)]);
    expect(report.changedAmounts).toEqual({ USD: '2.30', EUR: '30.00' });
    const stopped = { USD: '0.30', EUR: '30.00' };
    expect(report.byCode).toEqual({
      'inventory.max_quantity': {
        before: 0,
        after: 3,
        changed: 3,
        amounts: stopped,
        changedAmounts: stopped,
      },
      'payment.method_not_accepted': {
        before: 1,
        after: 0,
        changed: 1,
        amounts: {},
        changedAmounts: { USD: '2.00' },
      },
    });
    expect(report.examples).toHaveLength(4);
    expect(report.examples[0]).toMatchObject({
      decisionId: placed[0].decisionId,
      orderId: placed[0].id,
      reference: 'r-1',
      before: 'accepted',
      after: 'rejected',
      codes: ['inventory.max_quantity'],
    });
    expect(report.labels).toEqual({
      fraudCaught: { labelled: 2, before: { count: 0, rate: 0 }, after: { count: 2, rate: 1 } },
      legitimateStopped: {
        labelled: 2,
        before: { count: 0, rate: 0 },
        after: { count: 1, rate: 0.5 },
      },
    });
    expect(JSON.stringify(report)).not.toMatch(/ada@|Harbor|04101/);
  });

  it('lays a change to the code that made it, and leaves room for rare examples', async () => {
    const billingAddress = { country: 'CA' };
    for (let n = 0; n < 12; n++) await place(anOrderOf({ 'OPEN-1': 9 }, { billingAddress }));
    await place(orderBy({ email: 'a@mailinator.com' }));
    const { byCode, examples } = await backtest(api, {
      chain: [...atMost(5).chain, { handler: 'FraudDetection' }],
      severities: { 'fraud.disposable_email': 'review' },
    });
    expect(byCode['fraud.country_mismatch']).toMatchObject({ before: 12, after: 12, changed: 0 });
    expect(byCode['fraud.disposable_email']).toMatchObject({ before: 1, after: 1, changed: 1 });
    expect(examples.map(({ after }) => after)).toEqual([...Array(10).fill('rejected'), 'review']);
  });

  it('is empty for an empty period', async () => {
    await place(anOrder());
    const report = await backtest(api, {}, { from: '2999-01-01' });
    expect(report).toMatchObject({ state: 'done', total: 0, before: outcomes(0, 0, 0) });
    expect(report.labels.fraudCaught.after.rate).toBeNull();
  });

  it('is all that a backtest writes', async () => {
    await place(anOrder());
    const tables = () =>
      Promise.all(
        ['decisions', 'orders', 'products', 'policies'].map((table) =>
          service.sql(`SELECT * FROM ordergate.${table} ORDER BY 1`),
        ),
      );
    const before = await tables();
    expect((await backtest(api, atMost(1))).changed).toBe(1);
    expect(await tables()).toEqual(before);
  });
});

describe('the request', () => {
  it('takes YAML text', async () => {
    await place(anOrder());
    const yaml = 'chain:\n  - { handler: InventoryCheck, options: { maxQuantity: 1 } }\n';
    expect((await backtest(api, yaml)).after).toEqual(outcomes(0, 0, 1));
  });

  it.each([
    [{ policy: { chain: [{ handler: 'Inventory' }] } }, 422, '#/policy/chain/0/handler'],
    [{ policy: 'reviewExpiry: soon' }, 422, '#/policy/reviewExpiry'],
    [{ policy: 'chain: [' }, 422, '#/policy'],
    [{ policy: '' }, 422, '#/policy'],
    [{ policy: [] }, 400, '#/policy'],
    [{}, 400, '#/policy'],
    [{ policy: {}, from: 'yesterday' }, 400, '#/from'],
    [{ policy: {}, from: '2026-02-01', to: '2026-01-01' }, 400, '#/to'],
  ])('refuses %j with %i', async (body, status, pointer) => {
    expect(await api.post('/backtests', body)).toMatchObject({
      status,
      body: { errors: [{ pointer }] },
    });
  });

  it('is for an admin to make and a reviewer to read', async () => {
    const { id, author } = await backtest(api, {});
    expect(author).toBe('ops');
    expect((await service.as(REVIEWER).post('/backtests', { policy: {} })).status).toBe(403);
    expect((await service.as(REVIEWER).get(`/backtests/${id}`)).status).toBe(200);
    expect((await service.as(CHECKOUT).get(`/backtests/${id}`)).status).toBe(403);
    expect((await api.get(`/backtests/${crypto.randomUUID()}`)).status).toBe(404);
  });

  it('ends its period when it is made', async () => {
    await place(anOrder());
    const running = backtest(api, {}, { to: '2999-01-01' });
    while (!(await service.sql("SELECT FROM ordergate.backtests WHERE state = 'running'")).length);
    await sleep(2);
    await place(anOrder());
    expect(await running).toMatchObject({ total: 1, progress: 1 });
  });
});

describe('recorded facts', () => {
  it('stand, whatever has become of products and lists since', async () => {
    const entry = await api.post('/lists/block', { kind: 'device', value: 'bad' });
    await place(orderBy({ deviceId: 'bad' }));
    await place(anOrder({ customer: { deviceId: 'good' } }));
    await place(anOrder({ payment: { iban: 'DE89370400440532013001' } }));
    await place(anOrder({ payment: { iban: 'DE89370400440532013000' } }));
    await api.delete(`/lists/block/${entry.body.id}`);
    await api.post('/lists/block', { kind: 'device', value: 'good' });
    await api.patch('/products/MUG-1', { active: false });
    expect(await backtest(api, {})).toMatchObject({ changed: 0, after: outcomes(2, 0, 2) });
  });

  it('include the time', async () => {
    await place(anOrder({ payment: { expMonth: 1, expYear: 2021 } }));
    await service.sql(
      `UPDATE ordergate.decisions SET facts = facts::jsonb || '{"now": "2021-01-31"}'`,
    );
    expect((await backtest(api, {})).after).toEqual(outcomes(1, 0, 0));
  });

  it('keep the losers of a race for stock refused', async () => {
    await api.put('/products/RARE', { name: 'Rare', stock: 3 });
    const racers = Array.from({ length: 20 }, () => api.post('/orders', anOrderOf({ RARE: 1 })));
    expect(statusCounts(await Promise.all(racers))).toEqual({ 201: 3, 422: 17 });
    expect(await backtest(api, {})).toMatchObject({ changed: 0, after: outcomes(3, 0, 17) });
  });

  it("give an order that named no currency the candidate's first", async () => {
    await place(anOrderOf({ 'OPEN-1': 1 }));
    await place(anOrderOf({ 'OPEN-1': 1 }, { currency: 'USD', reference: 'named' }));
    const { after, examples } = await backtest(api, { currencies: ['EUR'] });
    expect(after).toEqual(outcomes(1, 0, 1));
    expect(examples).toMatchObject([
      { reference: 'named', codes: ['payment.unsupported_currency'] },
    ]);
  });

  it('are read whole for orders larger than a page', async () => {
    const items = Array.from({ length: 5000 }, (_, n) => ({
      name: `${n}`.padEnd(250, 'x'),
      price: 1,
      qty: 1,
    }));
    await publish([api], { chain: [] });
    for (const order of [{ items }, {}, { items }, { items }, {}]) await place(anOrder(order));
    expect(await backtest(api, {})).toMatchObject({ total: 5, after: outcomes(2, 0, 3) });
  });
});

describe('velocity', () => {
  const twoAnHour = fraudPolicy({ velocity: [{ by: 'device', window: '1h', max: 2 }] });

  it('is counted from one window before the period', async () => {
    const times = ['08:59:00', '09:30:00', '09:59:00', '10:00:00', '10:59:00', '12:00:00'];
    const day = new Date(Date.now() - 2 * 86_400_000).toISOString().slice(0, 11);
    const placed = [];
    for (const time of times) {
      placed.push(await place(orderBy({ deviceId: 'd' })));
      await backdate(placed.at(-1), `${day}${time}Z`);
    }
    const report = await backtest(api, twoAnHour, { from: `${day}10:00`, to: `${day}12:00` });
    expect(report).toMatchObject({ total: 2, changed: 1 });
    expect(report.examples).toMatchObject([{ decisionId: placed[3].decisionId }]);
  });

  it("reaches as far back as a host's own handler asks", async () => {
    for (const days of [80, 40, 0]) {
      await backdate(
        await place(orderBy({ deviceId: 'd' })),
        new Date(Date.now() - days * 86_400_000),
      );
    }
    const policy = { chain: [...twoAnHour.chain, { handler: 'Yearly' }] };
    const from = new Date(Date.now() - 60_000).toISOString();
    expect((await backtest(api, policy, { from })).after).toEqual(outcomes(0, 0, 1));
  });

  it('still counts attempts that were erased since, which are not replayed', async () => {
    await publish([api], twoAnHour);
    for (const id of ['gone', 'gone', 'stays']) await place(orderBy({ id, deviceId: 'd' }));
    await api.post('/customers/erase', { id: 'gone' });
    expect(await backtest(api, twoAnHour)).toMatchObject({
      total: 3,
      changed: 0,
      after: outcomes(0, 1, 0),
      notReplayed: { erased: 2 },
    });
  });
});

describe('the outside world', () => {
  const asking = (endpoint, link = {}) => ({
    chain: [
      { handler: 'RemoteCheck', options: { endpoint }, timeoutMs: 500, onError: 'review', ...link },
    ],
  });

  it('is never asked: answers, failures and time-outs are as recorded', async () => {
    await publish([api], asking('risk'));
    const findings = [{ code: 'risk.high', detail: 'Risky.', severity: 'reject' }];
    for (const answer of [json({ findings: [] }), json({ findings }), json({}, 400), () => {}]) {
      remote.answer = answer;
      await place(anOrder());
    }
    remote.answer = json({ findings: [] });
    const calls = remote.received.length;

    const same = await backtest(api, asking('risk'));
    expect(same).toMatchObject({ changed: 0, after: outcomes(1, 2, 1) });
    const lenient = await backtest(api, asking('risk', { onError: 'skip', timeoutMs: 900 }));
    expect(lenient.after).toEqual(outcomes(3, 0, 1));
    const strict = await backtest(api, asking('risk', { onError: 'fail' }));
    expect(strict).toMatchObject({ after: outcomes(1, 0, 1), notReplayed: { undecided: 2 } });
    const other = await backtest(api, asking('other'));
    expect(other).toMatchObject({
      after: outcomes(0, 0, 0),
      notReplayed: { answerNotRecorded: 4 },
    });
    expect(remote.received).toHaveLength(calls);
  });

  it("keeps a host's handler that threw unavailable, until its link is changed", async () => {
    const fragile = (link) => ({ chain: [{ handler: 'Fragile', onError: 'review', ...link }] });
    await publish([api], fragile({}));
    for (isBroken of [true, false]) await place(anOrder());
    expect(await backtest(api, fragile({}))).toMatchObject({
      changed: 0,
      after: outcomes(1, 1, 0),
    });
    const skipping = await backtest(api, fragile({ onError: 'skip' }));
    expect(skipping.byCode['chain.unavailable']).toMatchObject({ after: 1, changed: 1 });
    const longer = await backtest(api, fragile({ timeoutMs: 9000 }));
    expect(longer.byCode['chain.unavailable']).toMatchObject({ after: 0, changed: 1 });
  });

  it('replays payment lookups, and says which were never made', async () => {
    const stripe = await startStripe();
    const paid = await startApp({
      settings: { STRIPE_SECRET_KEY: STRIPE_KEY, STRIPE_API_URL: stripe.url },
    });
    const pay = (token) => paid.post('/orders', anOrder({ payment: { token } }));
    const policy = { chain: [{ handler: 'PaymentValidation', onError: 'review' }] };
    await publish([paid], policy);
    const token = stripe.addIntent();
    for (const each of [token, token, stripe.addIntent({ amount: 1 })]) await pay(each);
    stripe.answer = json({ error: {} }, 401);
    await pay(stripe.addIntent());
    await publish([paid], { chain: [] });
    await pay(stripe.addIntent());
    const calls = stripe.received.length;

    const report = await backtest(paid, policy);
    await stripe.close();
    expect(report).toMatchObject({
      changed: 0,
      after: outcomes(1, 1, 2),
      notReplayed: { paymentNotRecorded: 1 },
    });
    expect(stripe.received).toHaveLength(calls);
  });
});
