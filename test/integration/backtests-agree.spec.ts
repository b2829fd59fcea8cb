import fc from 'fast-check';
import { anOrder, putProducts, startReplicas } from '../support/app.js';
import { backtest, publish } from '../support/scenes.js';

const oneOf = fc.constantFrom;
const maybe = (...values) => oneOf(undefined, ...values);
const KINDS = ['ip', 'email', 'card', 'device', 'customer', 'address'];

const orders = (skus) =>
  fc.array(
    fc
      .record({
        items: fc.array(
          fc.record({ sku: oneOf(...skus), price: oneOf(12.5, 12.5, 40), qty: oneOf(1, 1, 2, 5) }),
          { minLength: 1, maxLength: 2 },
        ),
        currency: maybe(undefined, 'USD', 'EUR'),
        payment: fc.record({ fingerprint: maybe('a', 'b', 'c', 'd', 'e') }),
        billingAddress: maybe({ country: 'CA' }),
        customer: fc.record({
          id: maybe('c-1', 'c-2', 'trusted'),
          ip: maybe('192.0.2.1', '::ffff:192.0.2.1', '2001:db8::1', '2001:db8::2', '198.51.100.7'),
          email: maybe('a@example.com', 'A+b@example.com', 'x@mailinator.com'),
          deviceId: maybe('d-1', 'd-2'),
        }),
      })
      .map((members) => {
        const totalAmount = members.items.reduce((sum, { price, qty }) => sum + price * qty, 0);
        return anOrder({ ...members, totalAmount });
      }),
    { minLength: 30, maxLength: 40 },
  );

const velocityRule = fc
  .record({
    by: oneOf(...KINDS),
    distinct: maybe(undefined, 'card', 'email'),
    window: oneOf('10m', '1h', '7d'),
    max: fc.integer({ min: 1, max: 12 }),
    severity: maybe('reject', 'warn'),
  })
  .filter(({ by, distinct }) => by !== distinct);

const link = (handler, options) =>
  fc.record({
    handler: fc.constant(handler),
    options: fc.record(options),
    stopOnFailure: maybe(undefined, true),
    when: maybe(undefined, undefined, 'order.totalAmount > 20'),
  });

const policies = fc.record({
  currencies: oneOf(['USD', 'EUR'], ['USD', 'EUR'], ['EUR', 'USD'], ['USD']),
  severities: fc.record({
    'fraud.duplicate_items': maybe('ignore', 'reject'),
    'fraud.disposable_email': maybe('review'),
    'inventory.price_mismatch': maybe('warn', 'review'),
  }),
  chain: fc
    .tuple(
      link('InventoryCheck', { maxQuantity: oneOf(null, 4) }),
      link('PaymentValidation', {}),
      link('FraudDetection', {
        maxAmount: oneOf(null, { USD: 100, EUR: 50 }),
        velocity: fc.array(velocityRule, { minLength: 1, maxLength: 4 }),
      }),
      link('AddressValidation', {}),
    )
    .chain((links) => fc.shuffledSubarray(links, { minLength: 3 })),
});

let replicas;
const SETTINGS = { seed: 5, numRuns: 8, endOnFailure: true };

beforeAll(async () => {
  replicas = await startReplicas();
  await putProducts(replicas[0]);
  await replicas[0].post('/lists/allow', { kind: 'customer', value: 'trusted' });
  await replicas[0].post('/lists/block', { kind: 'ip', value: '198.51.100.0/24' });
});

async function startAfresh(policy) {
  await replicas[0].sql('TRUNCATE ordergate.decisions');
  await publish(replicas, policy);
}

const send = async (order, index) => (await replicas[index % 2].post('/orders', order)).body;

function countsOf(decisions) {
  const outcomes = { accepted: 0, review: 0, rejected: 0 };
  const codes = {};
  for (const { outcome, errors, warnings } of decisions) {
    outcomes[outcome]++;
    for (const code of new Set([...errors, ...warnings].map(({ code }) => code))) {
      codes[code] = (codes[code] ?? 0) + 1;
    }
  }
  return { outcomes, codes };
}

function sideOf(report, side) {
  const codes = Object.entries(report.byCode).map(([code, effect]) => [code, effect[side]]);
  return { outcomes: report[side], codes: Object.fromEntries(codes.filter(([, count]) => count)) };
}

it('an unchanged policy changes nothing, for orders that raced on two replicas', async () => {
  const property = fc.asyncProperty(
    policies,
    orders(['MUG-1', 'OPEN-1', 'RARE']),
    async (policy, sent) => {
      await startAfresh(policy);
      await replicas[0].sql("DELETE FROM ordergate.products WHERE sku = 'RARE'");
      await replicas[0].put('/products/RARE', { name: 'Rare', stock: 4 });
      const live = countsOf(await Promise.all(sent.map(send)));
      // Without the recorded counts to fall back on, the replay's own counting must be right.
      await replicas[0].sql(
        `UPDATE ordergate.decisions SET facts = facts::jsonb || '{"velocity": []}'`,
      );

      const report = await backtest(replicas[1], policy);
      expect(report).toMatchObject({ state: 'done', total: sent.length, changed: 0 });
      expect(sideOf(report, 'before')).toEqual(live);
      expect(sideOf(report, 'after')).toEqual(live);
    },
  );
  await fc.assert(property, SETTINGS);
}, 120_000);

it('a changed policy decides as the live service does on the same orders', async () => {
  async function decide(policy, sent) {
    await startAfresh(policy);
    const decisions = [];
    for (const [index, order] of sent.entries()) decisions.push(await send(order, index));
    return decisions;
  }
  let changes = 0;
  const property = fc.asyncProperty(
    policies,
    policies,
    orders(['MUG-1', 'OPEN-1']),
    async (old, candidate, sent) => {
      const then = await decide(old, sent);
      const report = await backtest(replicas[0], candidate);
      const now = await decide(candidate, sent);

      expect(sideOf(report, 'after')).toEqual(countsOf(now));
      expect(report.changed).toBe(
        then.filter(({ outcome }, n) => outcome !== now[n].outcome).length,
      );
      for (const { decisionId, after } of report.examples) {
        expect(now[then.findIndex((each) => each.decisionId === decisionId)].outcome).toBe(after);
      }
      changes += report.changed;
    },
  );
  await fc.assert(property, SETTINGS);
  expect(changes).toBeGreaterThan(50);
}, 120_000);
