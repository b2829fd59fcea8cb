import { eventually, startApp } from '../support/app.js';
import { checkoutOn, PAY_LATER } from '../support/life.js';
import { ADMIN, API_KEYS, backtest, CHECKOUT, REVIEWER } from '../support/scenes.js';

let service, admin, shop, sku;
const erase = (whom) => admin.post('/customers/erase', whom);
const at = (street) => ({
  shippingAddress: { street, city: 'Portland', zip: '04101', country: 'US' },
});
const everything = async () =>
  JSON.stringify(
    await service.sql(
      'SELECT o::text FROM ordergate.orders o UNION ALL SELECT d::text FROM ordergate.decisions d',
    ),
  );

beforeAll(async () => {
  service = await startApp({ settings: { API_KEYS, ORDER_RETENTION_DAYS: 30 } });
  admin = service.as(ADMIN);
  shop = checkoutOn({ ...admin, sql: service.sql });
  sku = await shop.stock(null);
});

it("erases a guest's order by its id, with its revisions, declines and refused attempts", async () => {
  await shop.place({ [sku]: 0 }, { reference: 'guest', ...at('1 Secret St') });
  const order = await shop.place({ [sku]: 1 }, { reference: 'guest', ...at('2 Secret St') });
  await shop.replace(order, { [sku]: 0 }, at('3 Secret St'));
  await shop.replace(order, { [sku]: 2 }, { ...at('4 Secret St'), ...PAY_LATER });
  await shop.decline(order, { payment: { fingerprint: 'secret', bin: '411111', last4: '7777' } });

  expect((await erase({ orderId: order.id })).body).toEqual({ orders: 1, decisions: 5 });
  expect(await everything()).not.toMatch(/secret|4111117777/i);
  expect(await shop.read(order)).toMatchObject({ revision: 2, paymentStatus: 'pending' });
  expect((await erase({ orderId: order.decisionId })).status).toBe(404);
});

it.each([{ email: 'former@example.com' }, { id: 'former' }])(
  'finds an order by what only an earlier revision had: %j',
  async (customer) => {
    const order = await shop.place({ [sku]: 1 }, { customer });
    await shop.replace(order, { [sku]: 1 }, { customer: { email: 'new@example.com' } });
    expect((await erase(customer)).body).toEqual({ orders: 1, decisions: 2 });
    expect(await everything()).not.toMatch(/former/);
  },
);

it('ships no order whose address is erased, and one that needs none', async () => {
  const parcel = await shop.place({ [sku]: 1 });
  const download = await shop.place({ [sku]: 1 }, { requiresShipping: false });
  for (const { id } of [parcel, download]) await erase({ orderId: id });
  expect((await shop.move(parcel, 'fulfill')).status).toBe(409);
  expect((await shop.move(download, 'fulfill')).status).toBe(200);
  expect((await shop.move(parcel, 'cancel')).status).toBe(200);
});

it('erases finished orders by age, and no open or recent one', async () => {
  const [old, open, recent] = await Promise.all([1, 2, 3].map(() => shop.place({ [sku]: 1 })));
  for (const order of [old, recent]) await shop.move(order, 'fulfill');
  await service.sql(
    "UPDATE ordergate.orders SET created_at = now() - interval '31 days' WHERE id = ANY ($1)",
    [[old.id, open.id]],
  );
  await eventually(async () => expect(await shop.read(old)).toHaveProperty('erasedAt'));
  expect((await admin.get(`/decisions/${old.decisionId}`)).body.erasedAt).not.toBeNull();
  for (const order of [open, recent]) expect(await shop.read(order)).not.toHaveProperty('erasedAt');
});

it('deletes old backtests and long expired list entries, and no others', async () => {
  const [old, recent] = [await backtest(admin, {}), await backtest(admin, {})];
  const block = async (value, expiresAt?) =>
    (await admin.post('/lists/block', { kind: 'device', value, expiresAt })).body;
  const [lasting] = [await block('lasting'), await block('gone', '2020-01-01T00:00:00Z')];
  await service.sql(
    "UPDATE ordergate.backtests SET finished_at = now() - interval '91 days' WHERE id = $1",
    [old.id],
  );
  await eventually(async () => {
    expect(await service.sql('SELECT id FROM ordergate.backtests')).toEqual([{ id: recent.id }]);
    expect((await admin.get('/lists/block')).body.data).toEqual([lasting]);
  });
});

it("keeps a reviewer's notes from the checkout", async () => {
  const order = await shop.place({ [sku]: 2 }, { payment: { avsResult: 'fail' } });
  await service.as(REVIEWER).post(`/orders/${order.id}/approve`, { note: 'Rang the bank.' });
  const till = checkoutOn(service.as(CHECKOUT));
  const answers = [
    await till.read(order),
    (await till.replace(order, { [sku]: 2 })).body,
    (await till.pay(order)).body,
    (await till.move(order, 'fulfill', { [sku]: 1 })).body,
    (await till.move(order, 'cancel')).body,
  ];
  for (const { history } of answers) expect(history[1]).not.toHaveProperty('note');
  expect((await shop.read(order)).history[1].note).toBe('Rang the bank.');
});
