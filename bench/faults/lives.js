import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { until } from './processes.js';
import { draw, orderFor } from './shop.js';

const SHOPPERS = 6;
const STOCK = 1_000_000;
export const LIVED = { sku: 'lived', name: 'lived', stock: STOCK, prices: { USD: 1 } };

/** Shoppers who edit, are declined, pay, walk away and ship in part, and repeat each call under its key. */
export class Lives {
  /** By order id, what its shopper was last told. */
  #told = new Map();
  #isEnding = false;
  #turn = 0;
  #started = 0;

  constructor(replicas, seed) {
    Object.assign(this, { replicas, seed });
  }

  async start() {
    await this.replicas[0].call('PUT', `/products/${LIVED.sku}`, LIVED);
    this.shopping = Promise.all(Array.from({ length: SHOPPERS }, () => this.#shop()));
    // A failure is reported by `verify`.
    this.shopping.catch(() => undefined);
    return this;
  }

  async liveMore(count) {
    const goal = this.#started + count;
    await Promise.race([this.shopping, until(`${count} more lives`, () => this.#started >= goal)]);
  }

  stop() {
    this.#isEnding = true;
  }

  async verify(receiver) {
    this.stop();
    await this.shopping;
    const [replica] = this.replicas;
    const lived = async () => (await replica.list('/orders')).filter(isLived);
    await until('unpaid orders to expire', async () => (await lived()).every((o) => !o.expiresAt));

    const orders = await lived();
    assert.equal(orders.length, this.#told.size, 'orders were lost or doubled');
    let [open, shipped] = [0, 0];
    for (const { id, history, items } of orders) {
      const own = history.filter(({ action }) => action !== 'expire');
      assert.deepEqual(own, this.#told.get(id).history, `${id} has not lived as it was told`);
      const [{ qty, fulfilledQty, cancelledQty }] = items;
      open += qty - fulfilledQty - cancelledQty;
      shipped += fulfilledQty;
    }
    const { stock, reserved } = await replica.call('GET', `/products/${LIVED.sku}`);
    assert.deepEqual({ stock, reserved }, { stock: STOCK - shipped, reserved: open });

    const steps = orders.reduce((sum, { history }) => sum + history.length, 0);
    const events = () => [...receiver.events.values()].filter(({ id }) => this.#told.has(id));
    await until('an event for each step', () => events().length >= steps);
    assert.equal(events().length, steps, 'a step has two events');
  }

  async #shop() {
    while (!this.#isEnding) await this.#live(`life-${this.#started++}`);
  }

  async #live(reference) {
    const chance = (label, limit) => draw(limit, this.seed, reference, label);
    const walksAway = chance('walks', 4) === 0;
    const send = (step, qty, payWithin) =>
      this.#call(`${reference} ${step}`, '/orders?replace=true', {
        ...orderFor(this.seed, reference),
        items: [{ sku: LIVED.sku, price: 1, qty }],
        ...{ totalAmount: qty, reference, payWithin },
      });
    const { id } = await send('cart', 1 + chance('first', 5), '1h');
    const call = (step, route, body) =>
      this.#call(`${reference} ${step}`, `/orders/${id}/${route}`, body);

    if (chance('declined', 2)) await call('decline', 'payment', { result: 'failed' });
    await send('edit', 3 + chance('second', 3), walksAway ? '1s' : '1h');
    if (walksAway) return;
    await call('pay', 'payment', { result: 'succeeded' });
    const one = { items: [{ sku: LIVED.sku, qty: 1 }] };
    await call('parcel', 'fulfill', one);
    await call('refund', 'cancel', one);
    if (chance('ends', 2)) await call('rest', 'fulfill', {});
  }

  async #call(key, path, body) {
    for (let tries = 0; tries < 2000; tries++) {
      const replica = this.replicas[this.#turn++ % this.replicas.length];
      const sent = replica.send('POST', path, body, { 'idempotency-key': key });
      const { status = 503, body: order } = await sent.catch(() => ({}));
      if (status !== 503) {
        assert.ok(status < 300, `${key} got ${status}`);
        this.#told.set(order.id, order);
        return order;
      }
      await sleep(50);
    }
    throw new Error(`${key} was never answered`);
  }
}

export function isLived({ items }) {
  return items[0].sku === LIVED.sku;
}
