import { anOrder, codesIn, eventually, putProducts, startReplicas } from '../support/app.js';

let api, other;
const rule = (when, members = {}) => ({
  code: 'custom.rule',
  detail: 'It fired.',
  when,
  ...members,
});
const rulesLink = (rules, settings = {}) => ({
  handler: 'CustomRules',
  options: { rules },
  ...settings,
});
const publish = (...chain) => api.put('/policy', { chain });
const statesIn = ({ body }) => body.results.map(({ state }) => state);
const largestOrder = anOrder({
  items: Array.from({ length: 5_000 }, (_, index) => ({
    name: `${'a'.repeat(250)}${index}`,
    price: 1,
    qty: 1,
  })),
  totalAmount: 5_000,
});

beforeAll(async () => {
  [api, other] = await startReplicas();
  await putProducts(api);
});

describe('conditions in a policy', () => {
  it("see a SKU as the catalogue spells it, while the order keeps the caller's", async () => {
    const when = 'order.items.exists(i, i.sku == "CAP-S")';
    await publish(rulesLink([rule(when, { severity: 'warn' })], { when }));
    const items = [{ sku: 'cap-s', price: 25, qty: 1 }];
    const { body } = await api.post('/orders', anOrder({ items }));
    expect(body).toMatchObject({ warnings: [{ code: 'custom.rule' }], items: [{ sku: 'cap-s' }] });
  });

  it('puts a rule in force on every replica, at the severity that the policy gives it', async () => {
    const chain = [rulesLink([rule('order.totalAmount == 25', { pointer: '#/totalAmount' })])];
    const { version } = (await api.put('/policy', { chain, severities: { 'custom.rule': 'warn' } }))
      .body;

    await eventually(async () => {
      expect((await other.post('/orders/validate', anOrder())).body).toMatchObject({
        policyVersion: version,
        warnings: [
          {
            code: 'custom.rule',
            handlerName: 'CustomRules',
            pointer: '#/totalAmount',
            detail: 'It fired.',
          },
        ],
      });
    });
  });

  it('refuses misspelt members and borrowed codes together, and changes nothing', async () => {
    const before = (await api.get('/policy')).body;
    const rules = [
      rule('order.totalAmout > 5'),
      rule('true', { code: 'inventory.insufficient_stock' }),
    ];

    const { status, body } = await publish(rulesLink(rules, { when: 'has(order.customer.emial)' }));

    expect(status).toBe(422);
    expect(body.errors).toMatchObject([
      { pointer: '#/chain/0/when', suggestion: 'email' },
      { pointer: '#/chain/0/options/rules/0/when', suggestion: 'totalAmount' },
      {
        pointer: '#/chain/0/options',
        detail: expect.stringContaining('inventory.insufficient_stock'),
      },
    ]);
    expect((await api.get('/policy')).body).toEqual(before);
  });

  it('runs a link, and fires no rule, when the condition hinges on an absent member', async () => {
    const when = 'order.customer.id == "c1"';
    await publish(rulesLink([rule(when)], { when }));
    const stateFor = async (customer) =>
      statesIn(await api.post('/orders/validate', anOrder({ customer })));

    expect(await stateFor(null)).toEqual(['passed']);
    expect(await stateFor({ id: 'c1' })).toEqual(['failed']);
    expect(await stateFor({ id: 'c2' })).toEqual(['skipped']);
  });

  it.each([
    ['fail', 503],
    ['review', 202],
    ['skip', 201],
  ])('answers a failing rule under onError %s with %d', async (onError, status) => {
    await publish(rulesLink([rule('int(order.metadata.points) > 5')], { onError }));

    const answer = await api.post('/orders', anOrder({ metadata: { points: 'many' } }));

    expect([answer.status, ...statesIn(answer)]).toEqual([status, 'unavailable']);
  });

  it.each([
    'order.items.exists(a, order.items.exists(b, a.qty > b.qty))',
    'order.items.exists(i, i.name.matches("^(a+)+$"))',
  ])('stops %s on 5,000 lines', async (when) => {
    await publish(rulesLink([rule(when)]));

    const { status, body } = await api.post('/orders', largestOrder);

    expect([status, ...codesIn(body.errors)]).toEqual([503, 'chain.unavailable']);
  });

  it("gives all of a policy's conditions one budget, anew for each order", async () => {
    const rules = Array(50).fill(rule('order.items.exists(i, i.qty > 1)'));
    await publish(
      rulesLink(rules, { name: 'First' }),
      rulesLink(rules, { name: 'Second', onError: 'skip' }),
    );

    for (let round = 0; round < 2; round++) {
      expect(statesIn(await api.post('/orders/validate', largestOrder))).toEqual([
        'passed',
        'unavailable',
      ]);
    }
  });
});
