import fc from 'fast-check';
import { anOrderOf, eventually, startReplicas } from '../support/app.js';
import { checkoutOn } from '../support/life.js';
import { backtest, publish } from '../support/scenes.js';

const STOCK = 8;
const policy = { chain: [{ handler: 'InventoryCheck' }, { handler: 'PaymentValidation' }] };
const isOpen = (order) => order?.status === 'accepted' || order?.status === 'review';
const sum = (numbers) => numbers.reduce((total, one) => total + one, 0);

/** What the service should do, for carts of two products. Each method gives the status to expect. */
class Model {
  stock = [STOCK, STOCK];
  carts = [];

  reserved(product) {
    const holding = this.carts.filter((order) => isOpen(order) && !order.advisory);
    return sum(holding.map(({ open }) => open[product]));
  }

  send(cart, { units, payLater, held, advisory }) {
    const live = this.carts[cart];
    const before = isOpen(live) || live?.status === 'fulfilled' ? live : undefined;
    if (before && (before.shipped || (before.payment === 'paid' && payLater))) return 409;
    const own = (product) => (before && !before.advisory ? before.open[product] : 0);
    const isShort = (qty, product) =>
      qty - own(product) > this.stock[product] - this.reserved(product);
    if (!advisory && units.some(isShort)) return 422;
    const status = held || before?.status === 'review' ? 'review' : 'accepted';
    const payment = before?.payment === 'paid' ? 'paid' : payLater ? 'pending' : undefined;
    this.carts[cart] = { status, payment, advisory, open: [...units], shipped: false };
    return status === 'review' ? 202 : before ? 200 : 201;
  }

  pay(order, succeeds) {
    if (order.status === 'cancelled' || order.status === 'rejected') return 409;
    if (succeeds) order.payment = 'paid';
    return 200;
  }

  move(order, move, units = order.open) {
    const mayShip = order.advisory || (order.status === 'accepted' && order.payment !== 'pending');
    if (!isOpen(order) || (move === 'fulfill' && !mayShip)) return 409;
    if (move === 'reject' && order.status !== 'review') return 409;
    if (units.some((qty, product) => qty > order.open[product])) return 409;
    order.shipped ||= move === 'fulfill';
    if (move === 'fulfill' && !order.advisory) units.forEach((qty, at) => (this.stock[at] -= qty));
    order.open = order.open.map((qty, product) => qty - units[product]);
    if (sum(order.open) === 0)
      order.status = order.shipped ? 'fulfilled' : move === 'reject' ? 'rejected' : 'cancelled';
    return 200;
  }
}

const units = (most) => fc.tuple(fc.nat(most), fc.nat(most)).filter((pair) => sum(pair) > 0);
const seldom = fc.nat(4).map((n) => n === 0);
const step = fc.record({
  cart: fc.nat(2),
  replica: fc.nat(1),
  action: fc.constantFrom(
    ...['send', 'send', 'send', 'pay', 'decline', 'expire', 'approve', 'reject'],
    ...['fulfill', 'fulfill', 'cancel'],
  ),
  content: fc.record({ units: units(5), payLater: fc.boolean(), held: seldom, advisory: seldom }),
  part: fc.option(units(2), { nil: undefined }),
});

it('agrees with a plain model over random lives, and a backtest with both', async () => {
  const replicas = await startReplicas();
  await publish(replicas, policy);
  const shops = replicas.map(checkoutOn);

  const lives = fc.asyncProperty(
    fc.array(step, { minLength: 20, maxLength: 30 }),
    async (steps) => {
      const skus = [await shops[0].stock(STOCK), await shops[0].stock(STOCK)];
      const bySku = (pair) =>
        Object.fromEntries(pair.map((qty, at) => [skus[at], qty]).filter(([, qty]) => qty));
      const [model, stored] = [new Model(), []];

      for (const { cart, replica, action, content, part } of steps) {
        const [shop, order] = [shops[replica], model.carts[cart]];
        if (action === 'send' || !order) {
          const { status, body } = await replicas[replica].post(
            `/orders?replace=true&advisory=${content.advisory}`,
            anOrderOf(bySku(content.units), {
              reference: `${skus[0]} ${cart}`,
              payWithin: content.payLater ? '1h' : null,
              payment: content.held ? { avsResult: 'fail' } : null,
            }),
          );
          expect(status).toBe(model.send(cart, content));
          if (status < 300) stored[cart] = body;
        } else if (action === 'pay' || action === 'decline') {
          const { status } = await shop[action](stored[cart], { payment: { fingerprint: 'good' } });
          expect(status).toBe(model.pay(order, action === 'pay'));
        } else if (action === 'expire') {
          await shop.runOut(stored[cart]);
          if (order.payment === 'pending' && !order.advisory) model.move(order, 'cancel');
        } else if (action === 'approve') {
          await shop.move(stored[cart], action);
          if (order.status === 'review') order.status = 'accepted';
        } else if (part && action !== 'reject') {
          const { status } = await shop.move(stored[cart], action, bySku(part));
          expect(status).toBe(model.move(order, action, part));
        } else {
          await shop.move(stored[cart], action);
          model.move(order, action);
        }

        const expected = model.carts[cart];
        const compare = async () => {
          const { status, paymentStatus, items } = await shop.read(stored[cart]);
          const open = items.map((line) => [
            line.sku,
            line.qty - line.fulfilledQty - line.cancelledQty,
          ]);
          expect([status, paymentStatus]).toEqual([expected.status, expected.payment]);
          expect(Object.fromEntries(open.filter(([, qty]) => qty))).toEqual(bySku(expected.open));
        };
        if (expected) await (action === 'expire' ? eventually(compare) : compare());
        for (const [at, sku] of skus.entries()) {
          const { stock, reserved } = await shop.product(sku);
          expect([stock, reserved]).toEqual([model.stock[at], model.reserved(at)]);
        }
      }
    },
  );
  await fc.assert(lives, { seed: 13, numRuns: 15, endOnFailure: true });

  expect(await backtest(replicas[0], policy)).toMatchObject({ state: 'done', changed: 0 });
}, 180_000);
