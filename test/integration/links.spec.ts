import {
  anOrder,
  anOrderOf,
  codesIn,
  putProducts,
  startReplicas,
  statusCounts,
} from '../support/app.js';
import { FOUND, ownHandler, publish } from '../support/scenes.js';

const statesIn = ({ results }) => results.map(({ state }) => state);
const never = () => new Promise(() => {});
const first = jest.fn();
const second = jest.fn();

let replicas;

beforeAll(async () => {
  replicas = await startReplicas({
    handlers: [ownHandler('First', first), ownHandler('Second', second)],
  });
  await putProducts(replicas[0]);
});

beforeEach(() => {
  for (const check of [first, second]) check.mockReset().mockReturnValue([]);
});

/** Publishes on one replica, and places the order on the other. */
async function place(chain, order = anOrder(), { headers = {}, ...policy } = {}) {
  await publish(replicas, { chain, ...policy });
  return replicas[1].post('/orders', order, headers);
}

const both = (settings = {}) => [{ handler: 'First', ...settings }, { handler: 'Second' }];

describe('when', () => {
  it.each([
    ['order.totalAmount > 100', 201, 'skipped'],
    ['order.totalAmount > 10', 422, 'failed'],
    ["order.customer.id != 'vip'", 422, 'failed'],
  ])('%s gives %i', async (when, status, state) => {
    first.mockReturnValue(FOUND);
    const answer = await place(both({ when }));
    expect([answer.status, statesIn(answer.body)]).toEqual([status, [state, 'passed']]);
    expect(first).toHaveBeenCalledTimes(state === 'skipped' ? 0 : 1);
  });
});

describe('stopOnFailure', () => {
  it.each([
    [false, 'reject', ['failed', 'passed']],
    [true, 'reject', ['failed', 'skipped']],
    [true, 'review', ['failed', 'passed']],
    [true, 'warn', ['passed', 'passed']],
  ])('%s, after a finding of severity %s, gives %j', async (stopOnFailure, severity, states) => {
    first.mockResolvedValue(FOUND);
    const { body } = await place(both({ stopOnFailure }), anOrder(), {
      severities: { 'own.found': severity },
    });
    expect(statesIn(body)).toEqual(states);
    expect(second).toHaveBeenCalledTimes(states[1] === 'skipped' ? 0 : 1);
  });
});

it('overlaps slow links, and reports them in chain order', async () => {
  // The first answers only after the second has, so one after the other they would time out.
  let meet;
  const met = new Promise((resolve) => (meet = resolve));
  first.mockImplementation(() => met);
  second.mockImplementation(async () => {
    setImmediate(meet, FOUND);
    return FOUND;
  });
  const { status, body } = await place(both());
  expect(status).toBe(422);
  expect(body.errors.map(({ handlerName }) => handlerName)).toEqual(['First', 'Second']);
});

describe.each([
  ['throws', () => JSON.parse('secret')],
  ['rejects', () => Promise.reject(new Error('secret'))],
  ['answers no list', async () => undefined],
  ['runs out of time', never],
])('a link that %s', (_how, check) => {
  beforeEach(() => first.mockImplementation(check));

  it('is a 503 with the other findings, and nothing is stored or remembered', async () => {
    second.mockReturnValueOnce(FOUND);
    const headers = { 'idempotency-key': crypto.randomUUID() };
    const { status, body, text } = await place(both({ timeoutMs: 20 }), anOrder(), { headers });
    expect([status, body.type]).toEqual([503, 'urn:ordergate:problem:chain-unavailable']);
    expect(statesIn(body)).toEqual(['unavailable', 'failed']);
    expect(codesIn(body.errors)).toEqual(['chain.unavailable', 'own.found']);
    expect(text).not.toContain('secret');
    expect((await replicas[0].get(`/decisions/${body.decisionId}`)).status).toBe(404);

    first.mockReturnValue([]);
    expect((await replicas[0].post('/orders', anOrder(), headers)).status).toBe(201);
  });

  it.each([
    ['review', 202, 'errors'],
    ['skip', 201, 'warnings'],
  ])('under onError %s gives %i', async (onError, expected, member) => {
    const { status, body } = await place(both({ timeoutMs: 20, onError, stopOnFailure: true }));
    expect([status, statesIn(body)]).toEqual([expected, ['unavailable', 'passed']]);
    expect(codesIn(body[member])).toEqual(['chain.unavailable']);
  });
});

it('aborts the work of a link that runs out of time, and of no other', async () => {
  const signals = [];
  first.mockImplementation((_order, { signal }) => signals.push(signal) && never());
  second.mockImplementation(async (_order, { signal }) => signals.push(signal) && []);
  await place(both({ timeoutMs: 20 }));
  expect(signals.map(({ aborted }) => aborted)).toEqual([true, false]);
});

it('lets one handler stand twice, under names and options of its own', async () => {
  const { body } = await place([
    { handler: 'InventoryCheck' },
    { handler: 'InventoryCheck', name: 'Strict', options: { maxQuantity: 1 } },
  ]);
  expect(body.errors).toMatchObject([{ handlerName: 'Strict', code: 'inventory.max_quantity' }]);
});

describe.each([
  ['left out', []],
  [
    'skipped',
    ['InventoryCheck', 'PaymentValidation'].map((handler) => ({ handler, when: 'false' })),
  ],
  [
    'stopped',
    [
      { handler: 'First', stopOnFailure: true },
      { handler: 'InventoryCheck' },
      { handler: 'PaymentValidation' },
    ],
  ],
])('with their links %s', (_how, chain) => {
  it('the findings that no policy can drop are in errors alone', async () => {
    first.mockReturnValue(FOUND);
    await publish(replicas, { chain });
    const orders = {
      'inventory.no_items': anOrder({ items: [] }),
      'inventory.invalid_quantity': anOrderOf({ 'OPEN-1': 1.5 }),
      'inventory.insufficient_stock': anOrderOf({ 'TEA-1': 4 }),
      'inventory.ambiguous_product': anOrder({ items: [{ name: 'Wool cap', price: 25, qty: 1 }] }),
      'payment.unsupported_currency': anOrder({ currency: 'JPY' }),
      'payment.total_required': anOrder({ totalAmount: null }),
      'payment.negative_amount': anOrder({ discountAmount: -1 }),
      'payment.invalid_precision': anOrder({ totalAmount: 25.001 }),
    };
    for (const [code, order] of Object.entries(orders)) {
      for (const path of ['/orders', '/orders/validate']) {
        const { body } = await replicas[1].post(path, order);
        expect(body.outcome).toBe('rejected');
        expect(codesIn(body.errors)).toContain(code);
        expect(body.results.filter(({ handlerName }) => handlerName !== 'First')).toEqual(
          chain.slice(-2).map(({ handler }) => ({
            handlerName: handler,
            valid: true,
            state: 'skipped',
            errors: [],
          })),
        );
      }
    }
  });
});

it('cannot oversell with an empty chain', async () => {
  await publish(replicas, { chain: [] });
  const racers = Array.from({ length: 20 }, (_, n) =>
    replicas[n % 2].post('/orders', anOrderOf({ 'TEA-1': 1 })),
  );
  expect(statusCounts(await Promise.all(racers))).toEqual({ 201: 3, 422: 17 });
});
