import { Webhook } from 'standardwebhooks';
import { Log } from '../../src/observability/log.js';
import { anOrder, eventually, putProducts, startApp } from '../support/app.js';
import { json, SIGNING_SECRET, startStandIn } from '../support/stand-in.js';

const keyFor = (purpose) => `whsec_${Buffer.from(purpose.padEnd(24)).toString('base64')}`;
const verifies = ({ body, headers }, secret) => {
  try {
    return Boolean(new Webhook(secret).verify(body, headers));
  } catch {
    return false;
  }
};

let receiver, api;
const undelivered = async () => (await api.get('/webhooks/events')).body.data;
async function start(settings = {}) {
  api = await startApp({
    settings: { WEBHOOK_URL: receiver.url, WEBHOOK_SECRET: SIGNING_SECRET, ...settings },
  });
  await putProducts(api);
}

beforeEach(async () => (receiver = await startStandIn(json({ findings: [] }))));
afterEach(async () => {
  await api.close();
  await receiver.close();
  jest.restoreAllMocks();
});

it('signs with each key of a rotation, and a remote check with its own alone', async () => {
  const warn = jest.spyOn(Log.prototype, 'warn');
  await start({
    WEBHOOK_SECRET: `${keyFor('new')}, ${keyFor('old')}`,
    REMOTE_CHECKS: `credit-eu=${receiver.url}/own,risk=${receiver.url}/shared`,
    REMOTE_CHECK_SECRET_CREDIT_EU: keyFor('credit'),
  });
  const chain = [{ handler: 'RemoteCheck', options: { endpoint: 'credit-eu' } }];
  await api.put('/policy', { chain });
  await api.post('/orders', anOrder());
  await eventually(() => expect(receiver.received).toHaveLength(2));

  const signers = (message) => ['new', 'old', 'credit'].filter((k) => verifies(message, keyFor(k)));
  expect(receiver.received.map(signers)).toEqual([['credit'], ['new', 'old']]);
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/"risk".*REMOTE_CHECK_SECRET_RISK/)]]);
});

it.each([
  [429, '3600'],
  [503, new Date(Date.now() + 3_600_000).toUTCString()],
])('leaves a receiver alone that answers %i with Retry-After: %s', async (status, wait) => {
  await start();
  receiver.answer = json({}, status, { 'retry-after': wait });
  await api.post('/orders', anOrder());
  await eventually(async () => expect((await undelivered())[0].lastError).toMatch(`${status}`));
  await api.post('/orders', anOrder());
  await new Promise((resolve) => setTimeout(resolve, 1000));

  const [refused, later] = await undelivered();
  expect(Date.parse(refused.nextAttemptAt) - Date.now()).toBeGreaterThan(1_800_000);
  expect([later.attempts, receiver.received.length]).toEqual([0, 1]);
});

it('stops at a 410, loses nothing, and goes on when asked to retry', async () => {
  await start();
  receiver.answer = json({}, 410);
  await api.post('/orders', anOrder());
  await eventually(async () => expect((await undelivered())[0].state).toBe('failed'));
  await api.post('/orders', anOrder());
  await new Promise((resolve) => setTimeout(resolve, 1000));
  expect(receiver.received).toHaveLength(1);

  receiver.answer = json({});
  await api.post('/webhooks/events/retry');
  await eventually(async () => expect(await undelivered()).toEqual([]));
  expect(receiver.received).toHaveLength(3);
});
