import {
  anOrderOf,
  codesIn,
  eventually,
  putProducts,
  startReplicas,
  statusCounts,
} from '../support/app.js';

let api, other;
let sku;
let count = 0;
const orderOf = (qty, customer, members = {}) =>
  anOrderOf({ [sku]: qty }, { customer, ...members });
const buy = (...order) => api.post('/orders', orderOf(...order));
const outcome = ({ status, body }) => [status, ...codesIn(body.errors)];
const REFUSED = [422, 'inventory.customer_limit'];

beforeAll(async () => {
  [api, other] = await startReplicas();
});
beforeEach(() => {
  sku = `RARE-${count++}`;
  return putProducts(api, { [sku]: { name: sku, stock: null, qtyStep: 0.1, maxPerCustomer: 3 } });
});

describe('maxPerCustomer', () => {
  it('counts by id and by e-mail address, and an order with both once', async () => {
    const ada = { id: 'ada', email: 'a.da@gmail.com' };
    expect(outcome(await buy(1, ada))).toEqual([201]);
    expect(outcome(await buy(2, ada))).toEqual([201]);

    expect(outcome(await buy(0.1, { id: 'ada' }))).toEqual(REFUSED);
    expect(outcome(await buy(0.1, { id: 'new', email: 'ADA+2@googlemail.com' }))).toEqual(REFUSED);
    expect((await api.post('/orders/validate', orderOf(0.1, ada))).body.isValid).toBe(false);
    expect(outcome(await buy(3, { id: 'bo', email: 'bo@example.com' }))).toEqual([201]);
  });

  it('limits each order of a shopper who is not named', async () => {
    expect(outcome(await buy(3, null))).toEqual([201]);
    expect(outcome(await buy(3, null))).toEqual([201]);
    expect(outcome(await buy(3.1, null))).toEqual(REFUSED);
  });

  it('counts what is held or shipped, and not what is cancelled or rejected', async () => {
    const cy = { id: 'cy' };
    const held = { payment: { avsResult: 'fail' } };
    const move = async (placing, action) =>
      api.post(`/orders/${(await placing).body.id}/${action}`);
    await move(buy(3, cy), 'cancel');
    await move(buy(3, cy, held), 'reject');
    await move(buy(1, cy), 'fulfill');
    expect((await buy(2, cy, held)).status).toBe(202);

    expect(outcome(await buy(0.1, cy))).toEqual(REFUSED);
  });

  it('frees the part that is cancelled, and leaves out the order that is replaced', async () => {
    const [di, cart] = [{ id: 'di' }, { reference: 'cart-1' }];
    const replace = (qty) => api.post('/orders?replace=true', orderOf(qty, di, cart));
    const { body } = await buy(2, di, cart);
    expect(outcome(await replace(3))).toEqual([200]);
    await api.post(`/orders/${body.id}/cancel`, { items: [{ sku, qty: 1 }] });

    expect(outcome(await buy(1, di))).toEqual([201]);
    expect(outcome(await replace(3))).toEqual(REFUSED);
  });

  it.each([
    ['one id', () => ({ id: 'racer' })],
    ['one e-mail address', (n) => ({ id: `guest-${n}`, email: `racer+${n}@example.com` })],
  ])('sells three to twelve orders of %s that race on two replicas', async (_, customer) => {
    const answers = await Promise.all(
      Array.from({ length: 12 }, (_, n) =>
        (n % 2 ? api : other).post('/orders', orderOf(1, customer(n))),
      ),
    );

    expect(statusCounts(answers)).toEqual({ 201: 3, 422: 9 });
    expect((await api.get(`/products/${sku}`)).body.reserved).toBe(3);
  });

  it('is replayed by a backtest as it was', async () => {
    const first = await buy(3, { id: 'ed' });
    await buy(1, { id: 'ed' });
    await api.post(`/orders/${first.body.id}/cancel`);

    const { policy } = (await api.get('/policy')).body;
    const { id } = (await api.post('/backtests', { policy })).body;
    const job = await eventually(async () => {
      const { body } = await api.get(`/backtests/${id}`);
      expect(body.state).toBe('done');
      return body;
    });

    expect(job).toMatchObject({ changed: 0, notReplayed: { answerNotRecorded: 0, undecided: 0 } });
    expect(job.byCode['inventory.customer_limit'].after).toBeGreaterThan(0);
  });
});
