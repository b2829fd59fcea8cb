import { anOrderOf, eventually, startReplicas, statusCounts } from '../support/app.js';
import { ADMIN, API_KEYS, CHECKOUT, fraudPolicy, publish, REVIEWER } from '../support/scenes.js';

let replicas, admin, desks, shop, sku;
const holdAll = (reviewExpiry) =>
  publish(
    replicas.map(({ as }) => as(ADMIN)),
    fraudPolicy({ maxAmount: { USD: 0 } }, { currencies: ['USD'], reviewExpiry }),
  );
const reserved = async () => (await admin.get(`/products/${sku}`)).body.reserved;

async function hold(qty, members?) {
  const { status, body } = await shop.post('/orders', anOrderOf({ [sku]: qty }, members));
  expect([status, body.status]).toEqual([202, 'review']);
  return body;
}

beforeAll(async () => {
  replicas = await startReplicas({ settings: { API_KEYS } });
  [admin, shop] = [ADMIN, CHECKOUT].map(replicas[0].as);
  desks = replicas.map(({ as }) => as(REVIEWER));
});
beforeEach(async () => {
  sku = crypto.randomUUID();
  await admin.put(`/products/${sku}`, { name: sku, stock: 30 });
  await holdAll('72h');
});

it('keeps the stock of a held order, which waits in the queue and cannot be shipped', async () => {
  const { id, createdAt, reviewExpiresAt } = await hold(30);
  expect(Date.parse(reviewExpiresAt) - Date.parse(createdAt)).toBe(72 * 3_600_000);
  expect((await shop.post('/orders', anOrderOf({ [sku]: 1 }))).status).toBe(422);
  expect((await desks[1].get('/orders?status=review')).body.data[0].id).toBe(id);
  expect((await shop.post(`/orders/${id}/fulfill`)).status).toBe(409);
  expect((await shop.post(`/orders/${id}/approve`)).status).toBe(403);
});

it.each([
  ['approve', 'accepted', 2, 'reject'],
  ['reject', 'rejected', 0, 'approve'],
])('lets a reviewer %s once, with a note', async (action, status, units, opposite) => {
  const { id } = await hold(2);
  for (const desk of desks) {
    const { body } = await desk.post(`/orders/${id}/${action}`, { note: 'Rang the customer.' });
    expect(body.status).toBe(status);
    expect(body.history).toMatchObject([
      { action: 'place', actor: 'shop' },
      { action, actor: 'desk', note: 'Rang the customer.' },
    ]);
  }
  expect((await desks[0].post(`/orders/${id}/${opposite}`)).status).toBe(409);
  expect(await reserved()).toBe(units);
});

it('lets one of two reviewers who disagree win', async () => {
  let kept = 0;
  for (let n = 0; n < 10; n++) {
    const { id } = await hold(1);
    const answers = await Promise.all([
      desks[0].post(`/orders/${id}/approve`),
      desks[1].post(`/orders/${id}/reject`),
    ]);
    expect(statusCounts(answers)).toEqual({ 200: 1, 409: 1 });
    if (answers[0].status === 200) kept++;
  }
  expect(await reserved()).toBe(kept);
});

it('rejects orders past their expiry, and frees stock and reference once', async () => {
  const patient = await hold(5);
  const approved = await hold(4);
  await desks[0].post(`/orders/${approved.id}/approve`);
  await replicas[0].sql('UPDATE ordergate.orders SET review_expires_at = now() WHERE id = $1', [
    approved.id,
  ]);
  await holdAll('1s');
  const held = await Promise.all(
    Array.from({ length: 20 }, (_, n) => hold(1, { reference: `r-${n}` })),
  );

  for (const { id } of held) {
    await eventually(async () => {
      const { status, history } = (await desks[1].get(`/orders/${id}`)).body;
      expect([status, history.map(({ action }) => action)]).toEqual([
        'rejected',
        ['place', 'expire'],
      ]);
    });
  }
  expect((await desks[0].post(`/orders/${held[0].id}/approve`)).status).toBe(409);
  expect((await desks[0].post(`/orders/${held[0].id}/reject`)).status).toBe(200);
  expect(await reserved()).toBe(9);
  expect((await desks[0].get(`/orders/${patient.id}`)).body.status).toBe('review');
  await hold(1, { reference: 'r-0' });
});
