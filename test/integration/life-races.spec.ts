import { anOrderOf, codesIn, startReplicas, statusCounts } from '../support/app.js';
import { holdProduct } from '../support/held-product.js';
import { checkoutOn, PAY_LATER } from '../support/life.js';
import { startStripe, STRIPE_KEY } from '../support/stripe-stand-in.js';

let replicas, one, other;
const times = (count, work) => Promise.all(Array.from({ length: count }, (_, n) => work(n)));
const either = (n) => (n % 2 ? one : other);

beforeAll(async () => {
  replicas = await startReplicas();
  [one, other] = replicas.map(checkoutOn);
});

it('ends 50 buyers of 10 units with exactly 10 paid, whoever is declined or walks away', async () => {
  const sku = await one.stock(10);
  const paid = await times(50, async (n) => {
    const shop = either(n);
    const cart = { reference: `buyer-${n}` };
    for (;;) {
      const { status, body } = await shop.replace(cart, { [sku]: 1 }, PAY_LATER);
      if (status === 422) {
        if ((await shop.product(sku)).stock === 0) return false;
        await new Promise((resolve) => setTimeout(resolve, 200));
        continue;
      }
      if (n < 25) await shop.decline(body, { payment: { fingerprint: `card-${n}` } });
      if (n < 25 || n % 5 === 0) return void (await shop.runOut(body));
      expect((await either(n + 1).pay(body)).body.paymentStatus).toBe('paid');
      return (await shop.move(body, 'fulfill')).status === 200;
    }
  });

  expect(paid.filter(Boolean)).toHaveLength(10);
  expect(await one.product(sku)).toMatchObject({ stock: 0, reserved: 0 });
});

it('gives an order to its payment or to its expiry, never both', async () => {
  const sku = await one.stock(30);
  const outcomes = await times(30, async (n) => {
    const order = await one.place({ [sku]: 1 }, PAY_LATER);
    await one.runOut(order);
    await new Promise((resolve) => setTimeout(resolve, n * 10));
    const { status } = await either(n).pay(order);
    const now = await one.read(order);
    return `${status} ${now.status} ${now.paymentStatus}`;
  });

  const paid = outcomes.filter((outcome) => outcome === '200 accepted paid').length;
  expect(outcomes.filter((outcome) => outcome === '409 cancelled pending')).toHaveLength(30 - paid);
  expect((await one.product(sku)).reserved).toBe(paid);
});

it('makes one order of racing replacements, which holds the units of the last', async () => {
  const sku = await one.stock(12);
  const answers = await times(12, (n) => either(n).replace({ reference: sku }, { [sku]: n + 1 }));

  expect(statusCounts(answers)).toEqual({ 201: 1, 200: 11 });
  expect(new Set(answers.map(({ body }) => body.revision)).size).toBe(12);
  const last = answers.find(({ body }) => body.revision === 12).body;
  expect(await one.read(last)).toEqual(last);
  expect((await one.product(sku)).reserved).toBe(last.items[0].qty);
});

it('ships either the old content or the new, and stock follows what shipped', async () => {
  const sku = await one.stock(100);
  const shipped = await times(20, async (n) => {
    const order = await one.place({ [sku]: 1 });
    const [edit, ship] = await Promise.all([
      either(n).replace(order, { [sku]: 3 }),
      either(n + 1).move(order, 'fulfill'),
    ]);
    const { fulfilledQty } = ship.body.items[0];
    expect([
      [200, 3],
      [409, 1],
    ]).toContainEqual([edit.status, fulfilledQty]);
    return fulfilledQty;
  });

  const stock = shipped.reduce((left, qty) => left - qty, 100);
  expect(await one.product(sku)).toMatchObject({ stock, reserved: 0 });
});

it('frees the units once, whatever a cancel races with', async () => {
  const sku = await one.stock(100);
  const placedAnew = await times(20, async (n) => {
    const order = await one.place({ [sku]: 2 }, PAY_LATER);
    const [edit] = await Promise.all([
      either(n).replace(order, { [sku]: 3 }),
      either(n + 1).move(order, 'cancel'),
      either(n).pay(order),
      one.runOut(order),
    ]);
    expect((await one.read(order)).status).toBe('cancelled');
    return edit.status === 201;
  });

  expect((await one.product(sku)).reserved).toBe(3 * placedAnew.filter(Boolean).length);
});

it('places other orders while one waits for a product that is locked from outside', async () => {
  const [locked, free] = [await one.stock(5), await one.stock(20)];
  const lock = await holdProduct(replicas[0].databaseUrl, locked);
  const place = (sku) => replicas[0].post('/orders', anOrderOf({ [sku]: 1 }));
  const waiting = place(locked);
  await lock.untilAwaited();

  expect(statusCounts(await times(20, () => place(free)))).toEqual({ 201: 20 });
  expect((await waiting).status).toBe(503);
  const next = place(locked);
  await lock.untilAwaited();
  await lock.release();
  expect((await next).status).toBe(201);
});

describe('with Stripe', () => {
  let stripe, shops;
  beforeAll(async () => {
    stripe = await startStripe();
    const settings = { STRIPE_SECRET_KEY: STRIPE_KEY, STRIPE_API_URL: stripe.url };
    shops = (await startReplicas({ settings })).map(checkoutOn);
  });
  afterAll(() => stripe.close());

  it('looks a reported success up, and lets one payment back one order', async () => {
    const sku = await shops[0].stock(9);
    const payment = { token: stripe.addIntent({ amount: 100 }) };
    const orders = await times(4, () => shops[0].place({ [sku]: 1 }, PAY_LATER));
    const paid = await times(4, async (n) => (await shops[n % 2].pay(orders[n], { payment })).body);

    expect(paid.map(({ status, errors }) => [status, ...codesIn(errors)].join()).sort()).toEqual([
      'accepted',
      ...Array(3).fill('review,payment.token_reused'),
    ]);
    const backed = paid.find(({ status }) => status === 'accepted');
    expect((await shops[1].replace(backed, { [sku]: 1 }, { payment })).status).toBe(200);
  });

  it('holds an order whose payment is for less', async () => {
    const order = await shops[0].place({ [await shops[0].stock(9)]: 2 }, PAY_LATER);
    const payment = { token: stripe.addIntent({ amount: 100 }) };
    const { body } = await shops[0].pay(order, { payment });
    expect([body.status, ...codesIn(body.errors)]).toEqual(['review', 'payment.amount_mismatch']);
  });
});
