import { codesIn, eventually, putProducts, startReplicas } from '../support/app.js';
import {
  ADMIN,
  API_KEYS,
  CHECKOUT,
  fraudPolicy,
  orderBy,
  publish,
  REVIEWER,
} from '../support/scenes.js';

let replicas, desk, shop;
const BLOCKED = ['fraud.blocklisted'];
const errorsOf = async (order) => codesIn((await shop.post('/orders', order)).body.errors);
const usePolicy = (policy) =>
  publish(
    replicas.map(({ as }) => as(ADMIN)),
    policy,
  );

async function add(list, kind, value, rest = {}) {
  const { status, body } = await desk.post(`/lists/${list}`, { kind, value, ...rest });
  expect(status).toBe(201);
  return body;
}

// Entries are made on one replica, and orders placed on the other.
beforeAll(async () => {
  replicas = await startReplicas({ settings: { API_KEYS } });
  [desk, shop] = [replicas[0].as(REVIEWER), replicas[1].as(CHECKOUT)];
  await putProducts(replicas[0].as(ADMIN));
});
beforeEach(async () => {
  await replicas[0].sql('TRUNCATE ordergate.list_entries, ordergate.decisions');
  await usePolicy({});
});

describe('a block', () => {
  it.each([
    ['ip', '203.0.113.7', 'ip', '::ffff:203.0.113.7', '203.0.113.8'],
    ['ip', '203.0.113.77/24', 'ip', '203.0.113.255', '203.0.114.0'],
    ['ip', '::ffff:203.0.113.0/120', 'ip', '203.0.113.1', '203.0.112.1'],
    ['ip', '2001:db8:0:1::5', 'ip', '2001:DB8:0:1:f::1%eth0', '2001:db8:0:2::5'],
    ['ip', '2001:db8::/32', 'ip', '2001:db8:ffff::1', '2001:db9::1'],
    ['ip', '0.0.0.0/0', 'ip', '192.0.2.1', '2001:db8::1'],
    ['email', 'Ada+x@Example.com', 'email', 'ADA+y@example.com', 'adam@example.com'],
    ['email', '\u200Bada@example.com ', 'email', 'ada@example.com', 'bob@example.com'],
    ['emailDomain', '@Bad.example', 'email', 'a@mail.bad.example', 'a@notbad.example'],
    ['device', "d'; --%", 'deviceId', "d'; --%", "d'; --x"],
    ['customer', 42, 'id', '42', '420'],
  ])('of the %s %j holds on the other replica', async (kind, value, member, caught, spared) => {
    await add('block', kind, value);
    expect(await errorsOf(orderBy({ [member]: caught }))).toEqual(BLOCKED);
    expect(await errorsOf(orderBy({ [member]: spared }))).toEqual([]);
  });

  it.each(['4111111111', '411111******1111', '411111 1111', '4111 11** **** 1111'])(
    'of the card %s matches bin and last4',
    async (value) => {
      await add('block', 'card', value);
      const paying = (last4) => errorsOf(orderBy({}, { payment: { bin: '411111', last4 } }));
      expect([await paying('1111'), await paying('1112')]).toEqual([BLOCKED, []]);
      const longBin = { payment: { bin: '41111122', last4: '1111' } };
      expect(await errorsOf(orderBy({}, longBin))).toEqual(BLOCKED);
    },
  );

  it.each([
    '12 Harbor St, Portland, 04101, US',
    '12 Harbor St, Portland, ME 04101, United States',
    '12 harbor st. portland 04101-9999 USA',
    '12 Harbor St, Portland, ME 04101',
    '12 Harbor St, 04101 Portland',
    '12 Harbor St, 04101',
    '12 Harbor St, Portland',
    '12 Harbor St\nPortland ME 04101\nUnited States',
    '12harborst04101us',
  ])('of the address "%s" matches that door', async (value) => {
    await add('block', 'address', value);
    const to = (street, zip) =>
      errorsOf(
        orderBy(
          {},
          { shippingAddress: { street, city: 'Portland', region: 'ME', zip, country: 'US' } },
        ),
      );
    expect(await to('12 Harbor St', '04101')).toEqual(BLOCKED);
    expect(await to('12 HARBOR ST.', '04101-1234')).toEqual(BLOCKED);
    expect(await to('112 Harbor St', '04101')).toEqual([]);
  });

  it.each([
    ['Damrak 1, 1012 LT', { street: 'Damrak 1', city: 'Amsterdam', zip: '1012lt', country: 'NL' }],
    [
      'Via Po 1, 00184 Roma RM',
      { street: 'Via Po 1', city: 'Roma', region: 'RM', zip: '00184', country: 'IT' },
    ],
    [
      '1 Quay, 04101',
      { street: '1 Quay', street2: 'Flat 2', city: 'Portland', zip: '04101', country: 'US' },
    ],
  ])('of the address "%s" matches %j', async (value, shippingAddress) => {
    await add('block', 'address', value);
    expect(await errorsOf(orderBy({}, { shippingAddress }))).toEqual(BLOCKED);
  });

  it.each(['*@example.com', 'ada@example.com,'])('of the e-mail %s is refused', async (value) => {
    expect((await desk.post('/lists/block', { kind: 'email', value })).status).toBe(400);
  });

  it.each([
    ...['1111', '**** 1111', '•••• •••• •••• 1111', 'Visa ending in 1111', '411111'].map(
      (value) => ['card', value],
    ),
    ...[
      '12 Harbor St',
      '12 Harbor Street, US',
      '12 Harbor St, Apt 4',
      '1600 Pennsylvania Ave NW',
    ].map((value) => ['address', value]),
    ...['Damrak 1', 'Hauptstraße 5a', '12 rue de Rivoli', '350 Broadway', '04101'].map((value) => [
      'address',
      value,
    ]),
  ])('of the %s %j, which could never match, is refused with the reason', async (kind, value) => {
    const { status, body } = await desk.post('/lists/block', { kind, value });
    expect([status, body.errors[0].detail]).toEqual([
      400,
      expect.stringMatching(/matches no order/),
    ]);
  });

  it.each([
    '12 Harbor St Portland',
    'Damrak 1 Amsterdam',
    'Laugavegur 1, 101',
    '10 Downing St SW1A 2AA',
  ])('of the address %j is taken', async (value) => {
    expect((await desk.post('/lists/block', { kind: 'address', value })).status).toBe(201);
  });

  it.each(['411111******1111', '41111122****1111', 'fp-blocked'])(
    'of the card %s holds however else the order names it',
    async (value) => {
      await add('block', 'card', value);
      const payment = { fingerprint: 'fp-blocked', bin: '41111122', last4: '1111' };
      expect(await errorsOf(orderBy({}, { payment }))).toEqual(BLOCKED);
    },
  );

  it('touches no other order of a burst', async () => {
    await add('block', 'ip', '203.0.113.0/30');
    const burst = Array.from({ length: 8 }, (_, n) => errorsOf(orderBy({ ip: `203.0.113.${n}` })));
    expect(await Promise.all(burst)).toEqual([...Array(4).fill(BLOCKED), ...Array(4).fill([])]);
  });

  it.each([
    ['ip', { ip: '192.0.2.1' }, '192.0.2.1'],
    ['device', { deviceId: 'd' }, 'd'],
  ])(
    'of an %s ends at its expiry, is renewed in place, and ends when deleted',
    async (kind, customer, value) => {
      const { id } = await add('block', kind, value, {
        expiresAt: new Date(Date.now() + 300).toISOString(),
      });
      await eventually(async () => expect(await errorsOf(orderBy(customer))).toEqual([]));
      expect(await add('block', kind, value, { expiresAt: '2999-01-01' })).toMatchObject({ id });
      expect(await errorsOf(orderBy(customer))).toEqual(BLOCKED);
      expect((await desk.delete(`/lists/allow/${id}`)).status).toBe(404);
      expect((await desk.delete(`/lists/block/${id}`)).status).toBe(204);
      expect(await errorsOf(orderBy(customer))).toEqual([]);
    },
  );
});

describe('an allow entry', () => {
  const order = orderBy({ id: 'c', ip: '192.0.2.1', email: 'a@example.com' });
  const pointers = async () =>
    (await shop.post('/orders', order)).body.errors.map(({ pointer }) => pointer);

  beforeEach(() => {
    const velocity = ['ip', 'email'].map((by) => ({ by, window: '1h', max: 0 }));
    return usePolicy(fraudPolicy({ velocity, maxAmount: { USD: 0 } }, { currencies: ['USD'] }));
  });

  it('lifts the velocity rules of its own kind only', async () => {
    await add('allow', 'email', 'a@example.com');
    expect(await pointers()).toEqual(['#/totalAmount', '#/customer/ip']);
    await add('allow', 'ip', '192.0.2.0/24');
    expect(await pointers()).toEqual(['#/totalAmount']);
  });

  it('for a customer lifts velocity and amount, and no block', async () => {
    await add('allow', 'customer', 'c');
    expect(await pointers()).toEqual([]);
    await add('block', 'customer', 'c');
    expect(await errorsOf(order)).toEqual(BLOCKED);
  });
});

it('lists entries newest first, by list and kind, a page at a time', async () => {
  const entries = [];
  for (const value of ['a', 'b', 'c'])
    entries.unshift(await add('block', 'device', value, { note: 'Why.' }));
  await add('block', 'customer', 'a');
  await add('allow', 'device', 'a');
  const first = (await desk.get('/lists/block?kind=device&limit=2')).body;
  const rest = (await desk.get(`/lists/block?kind=device&cursor=${first.nextCursor}`)).body;
  expect([...first.data, ...rest.data]).toEqual(entries);
  expect(entries[0]).toMatchObject({ author: 'desk', note: 'Why.', expiresAt: null });
  expect((await shop.get('/lists/block')).status).toBe(403);
  expect((await desk.get('/lists/grey')).status).toBe(404);
});

it.each([
  ['block', { kind: 'ip', value: '203.0.113.0/33' }, '#/value'],
  ['block', { kind: 'ip', value: '203.0.113' }, '#/value'],
  ['block', { kind: 'email', value: 'example.com' }, '#/value'],
  ['block', { kind: 'device', value: ' ' }, '#/value'],
  ['block', { kind: 'card', value: '4111 1111 1111 1111' }, '#/value'],
  ['block', { kind: 'phone', value: '1' }, '#/kind'],
  ['block', { kind: 'device', value: 'd', expiresAt: '2026-02-30' }, '#/expiresAt'],
  ['block', { kind: 'device', value: 'd', expiresAt: '2030-01-01T25:00' }, '#/expiresAt'],
  ['allow', { kind: 'emailDomain', value: 'example.com' }, '#/kind'],
])('refuses to %s %j', async (list, entry, pointer) => {
  const answer = await desk.post(`/lists/${list}`, entry);
  expect(answer).toMatchObject({ status: 400, body: { errors: [{ pointer }] } });
  expect(answer.text).not.toContain('1111');
});
