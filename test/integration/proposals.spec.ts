import { randomUUID } from 'node:crypto';
import { eventually, putProducts, startApp, statusCounts } from '../support/app.js';
import { file } from '../support/check.js';
import { propose } from '../support/proposals.js';
import { ADMIN, API_KEYS, CHECKOUT, ownHandler, publish, REVIEWER } from '../support/scenes.js';
import { basket, history } from '../support/shop-history.js';

const PATIENCE_MS = 120_000;
jest.setTimeout(5 * PATIENCE_MS);

const canadian = (n) => ({
  currency: 'CAD',
  paymentMethod: n % 2 ? 'interac' : 'paypal',
  ...(n % 10 === 0 && basket(200, 1)),
  ...(n === 7 && { totalAmount: 1 }),
});

async function place(api, orders) {
  const answers = [];
  for (const { createdAt, ...order } of orders) answers.push(await api.post('/orders', order));
  return answers;
}

async function shopWith(orders, options = {}) {
  const api = await startApp(options);
  await putProducts(api);
  return { ...api, answers: await place(api, orders) };
}

const ended = (api, id) =>
  eventually(async () => {
    const { body } = await api.get(`/policy/proposals/${id}`);
    expect(body.state).not.toBe('running');
    return body;
  }, PATIENCE_MS);

const proposalOf = async (api, request?) =>
  ended(api, (await api.post('/policy/proposals', request)).body.id);

it('proposes from stored decisions what it does from a file, and publishes nothing', async () => {
  const orders = history(60, canadian);
  const api = await shopWith(orders);
  const started = await api.post('/policy/proposals', {});
  expect(started).toMatchObject({
    status: 202,
    body: { state: 'running', reviewRate: 0.01, yaml: null, backtest: null },
  });
  const proposal = await ended(api, started.body.id);

  const catalog = file('sku,name\nOPEN-1,Made to order\n', 'products.csv');
  const { text, policy, all, later, reasons } = await propose(orders, { catalog });
  expect(proposal).toMatchObject({ state: 'done', yaml: text, policy, all, later, reasons });
  expect(proposal.backtest).toMatchObject({ before: { rejected: 60 }, after: { accepted: 59 } });
  expect(proposal.wrong.orders).toEqual([
    {
      reference: 'R7',
      decisionId: api.answers[7].body.decisionId,
      codes: ['payment.total_mismatch'],
    },
  ]);
  expect((await api.get('/policy')).body.source).toBe('default');

  await api.put('/policy', proposal.yaml, { 'content-type': 'application/yaml' });
  expect(statusCounts(await place(api, orders))).toEqual({ 201: 59, 422: 1 });
  expect((await proposalOf(api)).policy).toEqual(policy);
});

it('learns from a cart once, and not from what is labelled fraud or erased', async () => {
  const others = [
    ...Array(5).fill({ reference: 'again', paymentMethod: 'twint' }),
    { reference: 'theft', paymentMethod: 'shells' },
    { reference: 'gone', paymentMethod: 'beads', customer: { id: 'gone' } },
  ];
  const api = await shopWith(history(27, (n) => others[n]));
  await api.put(`/decisions/${api.answers[5].body.decisionId}/label`, { label: 'fraud' });
  await api.post('/customers/erase', { id: 'gone' });
  const { reasons, backtest } = await proposalOf(api);
  expect(reasons[0].detail).toBe('Added: twint in 1 order.');
  expect(backtest.notReplayed.erased).toBe(1);
});

it('takes an order, its replacement and its payment for one', async () => {
  const api = await shopWith(history(20));
  const [{ createdAt, ...order }] = history(1, () => ({ reference: 'late', payWithin: '1h' }));
  const { id } = (await api.post('/orders', order)).body;
  const answers = [
    await api.post('/orders?replace=true', { ...order, ...basket(5, 1) }),
    await api.post(`/orders/${id}/payment`, { result: 'failed', paymentMethod: 'shells' }),
    await api.post(`/orders/${id}/payment`, { result: 'succeeded', paymentMethod: 'twint' }),
  ];
  expect(statusCounts(answers)).toEqual({ 200: 3 });
  const { orders, reasons, wrong, backtest } = await proposalOf(api);
  expect([orders, backtest.progress, wrong.total]).toEqual([21, 24, 0]);
  expect(reasons[0].detail).toBe('Added: twint in 1 order.');
});

it('learns that the service has no catalogue', async () => {
  const api = await startApp({ settings: { SAMPLE_DATA: 'false' } });
  await place(api, history(20));
  const { policy, all } = await proposalOf(api);
  expect([policy.severities, all.after.accepted]).toEqual([
    { 'inventory.unknown_product': 'ignore' },
    20,
  ]);
});

it('says that a period has too few orders', async () => {
  const api = await shopWith(history(20, canadian));
  const { orders, notes, policy } = await proposalOf(api, { to: '2020-01-01' });
  expect([orders, notes]).toEqual([0, [expect.stringMatching(/^Too few orders/)]]);
  expect(policy).toEqual((await api.get('/policy')).body.policy);
});

it("keeps the live policy's own links, and is begun again after a shutdown", async () => {
  let onCheck = () => [];
  const handlers = [ownHandler('Own', () => onCheck())];
  const first = await shopWith(history(20, canadian), { handlers });
  await publish([first], { chain: [{ handler: 'PaymentValidation' }, { handler: 'Own' }] });
  const underWay = new Promise((resolve) => {
    onCheck = () => (resolve(null), new Promise((done) => setTimeout(done, 200, [])));
  });
  const { id } = (await first.post('/policy/proposals')).body;
  await underWay;
  await first.close();
  // The release takes up whatever is "running".
  expect(await first.sql('SELECT state FROM ordergate.backtests')).toEqual([
    { state: 'proposing' },
  ]);

  onCheck = () => [];
  const second = await startApp({ handlers, settings: { DATABASE_URL: first.databaseUrl } });
  const { policy, backtest } = await ended(second, id);
  expect(policy.chain.map(({ handler }) => handler)).toEqual(['PaymentValidation', 'Own']);
  expect(backtest).toMatchObject({ progress: 20, after: { accepted: 19 } });
});

it('is for admins to start and reviewers to read, and refuses what it cannot read', async () => {
  const api = await startApp({ settings: { API_KEYS } });
  const [admin, reviewer, checkout] = [ADMIN, REVIEWER, CHECKOUT].map(api.as);
  expect((await reviewer.post('/policy/proposals', {})).status).toBe(403);
  const path = `/policy/proposals/${(await admin.post('/policy/proposals', {})).body.id}`;
  expect([(await reviewer.get(path)).status, (await checkout.get(path)).status]).toEqual([
    200, 403,
  ]);

  for (const request of [
    { reviewRate: 5 },
    { reviewRate: '1%' },
    { from: '2026-02-01', to: '2026-01-01' },
  ]) {
    expect((await admin.post('/policy/proposals', request)).status).toBe(400);
  }
  const backtest = await admin.post('/backtests', { policy: {} });
  for (const id of [backtest.body.id, randomUUID()]) {
    expect((await admin.get(`/policy/proposals/${id}`)).status).toBe(404);
  }
});
