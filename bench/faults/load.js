import { setTimeout as sleep } from 'node:timers/promises';
import { until } from './processes.js';
import { orderFor } from './shop.js';

const CLIENTS = 16;
const RETRY_MS = 50;
const MOST_ORDERS = 200_000;

/** Clients that place orders, and repeat each under its key until it is accepted or refused. */
export class Load {
  /** `{ key, order, tries, answer }`, with a status or `'no answer'` for each of the tries. */
  purchases = [];
  accepted = 0;
  longestWaitMs = 0;
  #busyClients = 0;
  #isEnding = false;
  #isStopped = false;
  #turn = 0;

  constructor(replicas, seed) {
    Object.assign(this, { replicas, seed });
  }

  start() {
    for (let client = 0; client < CLIENTS; client++) this.#shop();
    return this;
  }

  async acceptsMore(count) {
    const goal = this.accepted + count;
    await until(`${count} more orders to be accepted`, () => this.accepted >= goal);
  }

  async finish() {
    this.#isEnding = true;
    await until('every order to be decided', () => this.#busyClients === 0);
  }

  stop() {
    this.#isEnding = this.#isStopped = true;
  }

  send({ key, order }) {
    const replica = this.replicas[this.#turn++ % this.replicas.length];
    return replica.send('POST', '/orders', order, { 'idempotency-key': key });
  }

  async #shop() {
    this.#busyClients++;
    while (!this.#isEnding && this.purchases.length < MOST_ORDERS) {
      const key = `order-${this.purchases.length}`;
      const purchase = { key, order: orderFor(this.seed, key), tries: [] };
      this.purchases.push(purchase);
      const started = performance.now();
      await this.#settle(purchase);
      this.longestWaitMs = Math.max(this.longestWaitMs, performance.now() - started);
    }
    this.#busyClients--;
  }

  async #settle(purchase) {
    while (!this.#isStopped) {
      const { status, headers, body } = await this.send(purchase).catch(() => ({}));
      purchase.tries.push(status ?? 'no answer');
      purchase.lacksRetryAfter ||= status === 503 && !headers.has('retry-after');
      if (status === 201 || status === 422) {
        const isReplay = headers.has('idempotent-replayed');
        purchase.answer = { status, isReplay, id: body.id, decisionId: body.decisionId };
        if (status === 201) this.accepted++;
        return;
      }
      await sleep(RETRY_MS);
    }
  }
}
