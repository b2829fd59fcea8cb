import { codesIn, putProducts, startReplicas, statusCounts } from '../support/app.js';
import { fraudPolicy, orderBy, publish } from '../support/scenes.js';

let replicas;
let turn = 0;
const send = (order, headers?, path = '/orders') => replicas[turn++ % 2].post(path, order, headers);
const limit = (rule, rest?) =>
  publish(replicas, fraudPolicy({ velocity: [{ window: '1h', ...rule }] }, rest));
const paying = (fingerprint, customer) => orderBy(customer, { payment: { fingerprint } });
const atOnce = (length, orderOf) => Promise.all(Array.from({ length }, (_, n) => send(orderOf(n))));

async function statuses(...orders) {
  const answers = [];
  for (const order of orders) answers.push((await send(order)).status);
  return answers;
}

beforeAll(async () => {
  replicas = await startReplicas();
  await putProducts(replicas[0]);
});
beforeEach(() => replicas[0].sql('TRUNCATE ordergate.decisions'));

describe('under a burst on two replicas', () => {
  it('lets 5 of 50 cards from one IP in, while another IP passes', async () => {
    await publish(replicas, {});
    const [testers, bystander] = await Promise.all([
      atOnce(50, (n) => paying(`card-${n}`, { ip: '203.0.113.9' })),
      send(paying('own', { ip: '203.0.113.10' })),
    ]);
    expect(statusCounts(testers)).toEqual({ 201: 5, 422: 45 });
    for (const { body } of testers.filter(({ status }) => status === 422)) {
      expect(codesIn(body.errors)).toEqual(['fraud.velocity']);
    }
    expect(bystander.status).toBe(201);
  });

  it('counts exactly under the three default rules together', async () => {
    await publish(replicas, {});
    const answers = await atOnce(40, () =>
      paying('one', { ip: '203.0.113.9', email: 'a@example.com' }),
    );
    const withErrors = (count) => answers.filter(({ body }) => body.errors.length === count).length;
    expect([0, 1, 2].map(withErrors)).toEqual([10, 10, 20]);
  });
});

const at = (street, zip = '04101') =>
  orderBy({}, { shippingAddress: { street, city: 'Portland', zip, country: 'US' } });
const card = (last4) => orderBy({}, { payment: { bin: '411111', last4 } });
const by = (member, ...values) => values.map((value) => orderBy({ [member]: value }));

it.each([
  ['email', by('email', 'ada@example.com', 'ADA+two@Example.com', 'bob@example.com')],
  ['ip', by('ip', '192.0.2.1', '::ffff:192.0.2.1', '192.0.2.2')],
  ['ip', by('ip', '2001:db8:0:1::1', '2001:DB8:0:1:f::2', '2001:db8:0:2::1')],
  ['device', by('deviceId', 'd-1', ' d-1 ', 'd-2')],
  ['customer', by('id', 42, '42', 43)],
  ['card', [card('1111'), card('1111'), card('2222')]],
  ['address', [at('12 Harbor St'), at('12, harbor st.', '04101-1234'), at('14 Harbor St')]],
])('knows one %s however it is written, and tells another from it (%#)', async (kind, orders) => {
  await limit({ by: kind, max: 1 });
  expect(await statuses(...orders)).toEqual([201, 202, 201]);
});

it('counts a missing or blank key against nobody', async () => {
  await limit({ by: 'device', max: 1 });
  expect(await statuses(...by('deviceId', undefined, undefined, ' ', ' '))).toEqual([
    201, 201, 201, 201,
  ]);
});

it('counts distinct keys, not attempts', async () => {
  await limit({ by: 'device', distinct: 'card', max: 2 });
  const orders = ['a', 'a', 'b', undefined, 'a', 'c', undefined].map((each) =>
    paying(each, { deviceId: 'd' }),
  );
  expect(await statuses(...orders)).toEqual([201, 201, 201, 201, 201, 202, 201]);
});

it('counts cards behind a long run of one card, beside a plain rule on the same key', async () => {
  const velocity = [
    { by: 'device', window: '1h', max: 22, severity: 'reject' },
    { by: 'device', window: '1h', distinct: 'card', max: 2 },
  ];
  await publish(replicas, fraudPolicy({ velocity }));
  const cards = ['a', ...Array(19).fill('b'), 'c', 'd', 'e'];
  const answers = await statuses(...cards.map((each) => paying(each, { deviceId: 'd' })));
  expect(answers).toEqual([...Array(20).fill(201), 202, 202, 422]);
});

it('counts refused attempts, and those from before the rule', async () => {
  await publish(replicas, { chain: [] });
  expect(await statuses(orderBy({ deviceId: 'd' }, { items: [] }))).toEqual([422]);
  await limit({ by: 'device', max: 1 });
  expect(await statuses(orderBy({ deviceId: 'd' }))).toEqual([202]);
});

it('counts no dry run, replay, duplicate reference or unreadable order', async () => {
  await limit({ by: 'device', max: 2 });
  const order = orderBy({ deviceId: 'd' });
  const dryRun = async () => (await send(order, {}, '/orders/validate')).body.outcome;
  for (let n = 0; n < 3; n++) {
    expect(await dryRun()).toBe('accepted');
    expect((await send({ ...order, reference: 'once' }, { 'idempotency-key': 'k' })).status).toBe(
      201,
    );
    expect(await statuses({ ...order, reference: 'once' }, { ...order, colour: 1 })).toEqual([
      409, 400,
    ]);
  }
  expect(await statuses(order)).toEqual([201]);
  expect(await dryRun()).toBe('review');
});

it('forgets what is older than the window', async () => {
  await limit({ by: 'device', max: 1, window: '10m' });
  const after = async (minutes) => {
    await replicas[0].sql(
      "UPDATE ordergate.decisions SET created_at = now() - $1 * interval '1 minute'",
      [minutes],
    );
    return (await send(orderBy({ deviceId: 'd' }))).status;
  };
  expect([await after(0), await after(9), await after(11)]).toEqual([201, 202, 201]);
});

it("takes a rule's own severity, unless the policy's severities name the code", async () => {
  const rule = { by: 'device', max: 0, severity: 'reject' };
  await limit(rule);
  expect(await statuses(orderBy({ deviceId: 'd' }))).toEqual([422]);
  await limit(rule, { severities: { 'fraud.velocity': 'warn' } });
  expect(codesIn((await send(orderBy({ deviceId: 'd' }))).body.warnings)).toEqual([
    'fraud.velocity',
  ]);
});
