import { Injectable } from '@nestjs/common';
import { OrderValidator } from '../../src/index.js';
import {
  anOrder,
  anOrderOf,
  codesIn,
  eventually,
  putProducts,
  startApp,
  statusCounts,
} from '../support/app.js';

/** Does what an order's metadata asks: waits for the test, or throws. */
@Injectable()
class ObligingHandler extends OrderValidator {
  readonly name = 'Obliging';
  readonly codes = {};
  waiting = [];

  async check({ metadata }) {
    if (metadata?.throw) throw new Error('An internal detail.');
    if (metadata?.wait) await new Promise((resolve) => this.waiting.push(resolve));
    return [];
  }

  releaseAll() {
    for (const resolve of this.waiting.splice(0)) resolve();
  }
}

let api;
let handler;
const wait = { metadata: { wait: 'yes' } };

beforeEach(async () => {
  api = await startApp({ handlers: [ObligingHandler] });
  handler = api.app.get(ObligingHandler);
  await putProducts(api);
});

it("lets no order past a handler that throws, and gives the others' findings", async () => {
  const key = { 'idempotency-key': 'undecided' };
  const order = anOrder({ metadata: { throw: 'yes' }, totalAmount: 1 });
  const { status, headers, body, text } = await api.post('/orders', order, key);

  expect([status, headers.get('retry-after')]).toEqual([503, '1']);
  expect(codesIn(body.errors)).toEqual(['payment.total_mismatch', 'chain.unavailable']);
  expect(text).not.toContain('internal detail');
  expect(await api.sql('SELECT FROM ordergate.decisions')).toEqual([]);
  expect((await api.post('/orders', anOrder(), key)).status).toBe(201);
});

it("fails only the order that makes its batch's write fail", async () => {
  await api.sql(`ALTER TABLE ordergate.orders ADD CHECK (reference <> 'cart-7')`);
  const sent = Array.from({ length: 16 }, (_, n) =>
    api.post('/orders', anOrder({ ...wait, reference: `cart-${n}` })),
  );
  await eventually(() => expect(handler.waiting).toHaveLength(16));

  handler.releaseAll();
  const answers = await Promise.all(sent);

  expect(statusCounts(answers)).toEqual({ 201: 15, 503: 1 });
  expect(answers[7].status).toBe(503);
  expect((await api.get('/products/MUG-1')).body.reserved).toBe(30);
  expect(await api.sql('SELECT FROM ordergate.decisions')).toHaveLength(15);
});

it('answers 503 at once while the queue is full, and takes orders again after', async () => {
  await api.put('/policy', { chain: [{ handler: 'Obliging', timeoutMs: 60_000 }] });
  const items = Array(5000).fill({ sku: 'OPEN-1', price: 1, qty: 1 });
  const large = anOrder({ ...wait, items, totalAmount: 5000 });
  const refused = [];
  const sent = Array.from({ length: 14 }, async () => {
    const answer = await api.post('/orders', large);
    if (answer.status === 503) refused.push(answer);
    return answer;
  });
  await eventually(() => expect(handler.waiting.length + refused.length).toBe(14));
  const admitted = handler.waiting.length;

  expect(refused[0].body.type).toBe('urn:ordergate:problem:overloaded');
  expect(refused[0].headers.get('retry-after')).toBe('1');
  handler.releaseAll();
  expect(statusCounts(await Promise.all(sent))).toEqual({ 201: admitted, 503: 14 - admitted });
  expect((await api.get('/products/OPEN-1')).body.reserved).toBe(admitted * 5000);
  expect((await api.post('/orders', anOrderOf({ 'OPEN-1': 1 }, { items }))).status).toBe(201);
});
