import fc from 'fast-check';
import { anOrder, putProducts, startReplicas } from '../support/app.js';

// Quantities are counted here in steps, and sent as the noisy doubles that those multiply to.
const STOCKS = [12, 4, null];
const sent = (steps, qtyStep) => steps && steps * qtyStep;
const exact = (steps, qtyStep) => steps && Number((steps * qtyStep).toFixed(3));
const sku = fc.nat(STOCKS.length - 1);
const line = fc.record({ sku, qty: fc.integer({ min: 1, max: 5 }) });

const step = fc.oneof(
  {
    weight: 3,
    arbitrary: fc.record({
      lines: fc.array(line, { minLength: 1, maxLength: 3 }),
      isHeld: fc.boolean(),
    }),
  },
  {
    weight: 4,
    arbitrary: fc.record({
      move: fc.constantFrom('cancel', 'fulfill', 'approve', 'reject'),
      order: fc.nat(),
    }),
  },
  { weight: 1, arbitrary: fc.record({ sku: fc.nat(1), stockDelta: fc.nat(6) }) },
);
// The steps of one wave are sent at once.
const waves = fc.array(fc.array(step, { minLength: 1, maxLength: 5 }), {
  minLength: 3,
  maxLength: 8,
});

// Some thousand requests, which take their time on a busy machine.
const PATIENCE_MS = 240_000;

it.each([1, 0.007])(
  'reserves the sum over live orders in steps of %d, after any sequence of moves',
  async (qtyStep) => {
    const replicas = await startReplicas();
    const [api] = replicas;
    const statusesSeen = new Set();
    let run = 0;

    async function holdsFor(sequence) {
      const skus = STOCKS.map((_, index) => `run-${run}-${index}`);
      run++;
      await putProducts(
        api,
        Object.fromEntries(
          skus.map((name, index) => [name, { name, stock: sent(STOCKS[index], qtyStep), qtyStep }]),
        ),
      );
      const delivered = [...STOCKS];
      const ids = [];

      async function take(step, index) {
        const to = replicas[index % 2];
        if (step.lines) {
          const items = step.lines.map(({ sku, qty }) => ({
            sku: skus[sku],
            qty: sent(qty, qtyStep),
            price: 10,
          }));
          const totalAmount = items.reduce((sum, { qty }) => sum + 10 * qty, 0);
          const payment = { avsResult: step.isHeld ? 'fail' : 'pass' };
          const { status, body } = await to.post(
            '/orders',
            anOrder({ items, totalAmount, payment }),
          );
          expect([201, 202, 422]).toContain(status);
          if (status !== 422) ids.push(body.id);
        } else if (!step.move) {
          delivered[step.sku] += step.stockDelta;
          await to.patch(`/products/${skus[step.sku]}`, {
            stockDelta: sent(step.stockDelta, qtyStep),
          });
        } else if (ids.length > 0) {
          const { status } = await to.post(`/orders/${ids[step.order % ids.length]}/${step.move}`);
          expect([200, 409]).toContain(status);
        }
      }
      for (const wave of sequence) await Promise.all(wave.map(take));

      const orders = await Promise.all(
        ids.map(async (id) => (await api.get(`/orders/${id}`)).body),
      );
      for (const { status } of orders) statusesSeen.add(status);
      for (const [index, sku] of skus.entries()) {
        const unitsIn = (...statuses) =>
          orders
            .filter(({ status }) => statuses.includes(status))
            .flatMap(({ items }) => items.filter((item) => item.sku === sku))
            .reduce((sum, { qty }) => sum + Math.round(qty / qtyStep), 0);
        const { stock, reserved, available } = (await api.get(`/products/${sku}`)).body;

        expect(reserved).toBe(exact(unitsIn('accepted', 'review'), qtyStep));
        expect(stock).toBe(
          STOCKS[index] === null ? null : exact(delivered[index] - unitsIn('fulfilled'), qtyStep),
        );
        if (stock !== null) expect(available).toBe(Number((stock - reserved).toFixed(3)));
        expect(available ?? 0).toBeGreaterThanOrEqual(0);
      }
    }

    await fc.assert(fc.asyncProperty(waves, holdsFor), {
      seed: 11,
      numRuns: 25,
      endOnFailure: true,
    });
    expect(statusesSeen.size).toBe(5);
  },
  PATIENCE_MS,
);
