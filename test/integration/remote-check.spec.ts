import { setTimeout as sleep } from 'node:timers/promises';
import { Webhook } from 'standardwebhooks';
import { anOrder, codesIn, putProducts, startApp } from '../support/app.js';
import { json, SIGNING_SECRET, startStandIn } from '../support/stand-in.js';

const NOTHING_FOUND = json({ findings: [] });
const FAILURES = {
  slow: () => undefined,
  trickling: (response) => response.write('{'),
  failing: json({}, 500),
  refusing: json({ findings: [] }, 401),
  'hanging-up': (response) => response.destroy(),
  redirecting: json({ findings: [] }, 307, { location: '/elsewhere' }),
  'not-json': (response) => response.end('<html>'),
  'without-findings': json({ ok: true }),
  misshapen: json({ findings: [{ code: 'risk.high', detail: 'Risky.', severity: 'fatal' }] }),
  oversized: json({ findings: [], padding: 'x'.repeat(70_000) }),
};
const RETRIED = ['failing', 'hanging-up'];

let api, remote;
const link = (endpoint, settings = {}) => ({
  handler: 'RemoteCheck',
  options: { endpoint },
  ...settings,
});
const publish = async (chain, rest = {}) =>
  expect((await api.put('/policy', { chain, ...rest })).status).toBe(200);
const place = () => api.post('/orders', anOrder());

beforeAll(async () => {
  remote = await startStandIn(NOTHING_FOUND);
  const closed = await startStandIn(NOTHING_FOUND);
  const names = ['credit', 'risk', 'dead', 'picky', ...Object.keys(FAILURES)];
  const endpoints = [
    ...names.map((name) => `${name}=${remote.url}/${name}`),
    `closed=${closed.url}`,
  ];
  api = await startApp({
    settings: { REMOTE_CHECKS: endpoints.join(), REMOTE_CHECK_SECRET: SIGNING_SECRET },
  });
  await closed.close();
  await putProducts(api);
});
beforeEach(() => Object.assign(remote, { received: [], answer: NOTHING_FOUND }));
afterAll(() => remote.close());

describe('RemoteCheck', () => {
  it('posts the order signed, and records the findings that come back', async () => {
    const findings = [
      { code: 'risk.high', detail: 'Risky\0.', pointer: '/totalAmount', suggestion: null },
      { code: 'risk.new', detail: 'A first order.', severity: 'warn', public: true },
    ];
    remote.answer = json({ findings, score: 0.9 });
    await publish([link('risk')], { severities: { 'risk.high': 'review' } });

    const { status, body } = await place();

    expect(status).toBe(202);
    expect(body.errors).toEqual([
      {
        code: 'risk.high',
        severity: 'review',
        handlerName: 'risk',
        pointer: '#/totalAmount',
        detail: 'Risky.',
        public: false,
      },
    ]);
    expect(body.warnings).toMatchObject([{ code: 'risk.new', public: true }]);
    expect(remote.received).toHaveLength(1);
    const [sent] = remote.received;
    expect(new Webhook(SIGNING_SECRET).verify(sent.body, sent.headers)).toMatchObject({
      type: 'order.check',
      data: {
        totalAmount: '25.00',
        items: [{ sku: 'MUG-1', name: 'Enamel mug', price: '12.50', qty: 2 }],
      },
    });
    const { facts } = (await api.get(`/decisions/${body.decisionId}`)).body;
    expect(codesIn(facts.answers['remote:risk'].value)).toEqual(['risk.high', 'risk.new']);
  });

  it('has two 200 ms checks in flight together, each under its own name', async () => {
    const seenWhenAnswering = [];
    remote.answer = async (response) => {
      await sleep(200);
      seenWhenAnswering.push(remote.received.length);
      response.writeHead(204).end();
    };
    await publish([link('credit'), link('risk')]);

    const { body } = await place();

    expect(seenWhenAnswering).toEqual([2, 2]);
    expect(body.results).toMatchObject([
      { handlerName: 'credit', state: 'passed' },
      { handlerName: 'risk', state: 'passed' },
    ]);
  });

  describe.each([...Object.keys(FAILURES), 'closed'])('with a %s endpoint', (kind) => {
    it.each([
      ['fail', 503, 'errors', 0],
      ['review', 202, 'errors', 1],
      ['skip', 201, 'warnings', 1],
    ])('answers onError %s with %d', async (onError, status, list, stored) => {
      remote.answer = FAILURES[kind];
      await publish([link(kind, { onError, timeoutMs: 500 })]);
      const decisions = async () => (await api.get('/decisions?limit=500')).body.data.length;
      const before = await decisions();

      const answer = await place();

      expect(answer.status).toBe(status);
      expect(answer.body.results).toMatchObject([{ handlerName: kind, state: 'unavailable' }]);
      expect(codesIn(answer.body[list])).toEqual(['chain.unavailable']);
      expect(await decisions()).toBe(before + stored);
      const calls = kind === 'closed' ? 0 : RETRIED.includes(kind) ? 2 : 1;
      expect(remote.received.map(({ url }) => url)).toEqual(Array(calls).fill(`/${kind}`));
      // A call that has run out of time is hung up on.
      await Promise.all(remote.received.map(({ closed }) => closed));
    });
  });

  it('retries under the same id', async () => {
    remote.answer = (response) =>
      (remote.received.length === 1 ? json({}, 503) : NOTHING_FOUND)(response);
    await publish([link('credit')]);

    expect((await place()).status).toBe(201);
    const [first, second] = remote.received.map(({ headers }) => headers['webhook-id']);
    expect(second).toBe(first);
  });

  it('stops calling a dead endpoint, but not one that answers badly', async () => {
    remote.answer = (response, { url }) => json({}, url === '/dead' ? 502 : 400)(response);
    await publish([link('dead', { onError: 'skip' }), link('picky', { onError: 'skip' })]);

    for (let count = 0; count < 8; count++) expect((await place()).status).toBe(201);

    const callsTo = (path) => remote.received.filter(({ url }) => url === path);
    expect(callsTo('/dead')).toHaveLength(5 * 2);
    expect(callsTo('/picky')).toHaveLength(8);
  });

  it('takes an endpoint only by a name from the settings', async () => {
    const withUrl = { handler: 'RemoteCheck', options: { endpoint: 'risk', url: remote.url } };
    const { status, body } = await api.put('/policy', {
      chain: [link('credt'), link(remote.url), withUrl],
    });

    expect(status).toBe(422);
    expect(body.errors).toMatchObject([
      { pointer: '#/chain/0/options/endpoint', suggestion: 'credit' },
      { pointer: '#/chain/1/options/endpoint' },
      { pointer: '#/chain/2/options/url' },
    ]);
  });
});
