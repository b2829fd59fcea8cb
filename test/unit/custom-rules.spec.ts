import { testHandler } from '../../src/handlers/testing.js';
import { CustomRulesHandler } from '../../src/handlers/custom-rules/custom-rules.handler.js';

const handler = new CustomRulesHandler();
const guestRule = {
  code: 'custom.large_guest_order',
  severity: 'review',
  detail: 'Large order without an account.',
  when: 'order.totalAmount > 500 && !has(order.customer.id)',
};
const check = (order, ...rules) => testHandler(handler, order, { options: { rules } });

describe('CustomRules', () => {
  it('reports every rule that fires, in order', async () => {
    const second = { code: 'custom.usd', detail: 'No dollars.', when: 'order.currency == "USD"' };

    expect(
      await check({ totalAmount: '501.00' }, guestRule, { ...second, pointer: '/currency' }),
    ).toEqual([
      {
        code: guestRule.code,
        severity: 'review',
        handlerName: 'CustomRules',
        pointer: '#',
        detail: guestRule.detail,
        public: false,
      },
      {
        code: 'custom.usd',
        severity: 'reject',
        handlerName: 'CustomRules',
        pointer: '#/currency',
        detail: 'No dollars.',
        public: false,
      },
    ]);
  });

  it.each([{ name: 'gift card' }, { sku: 'gift' }])(
    'sees the SKU of %j as the catalogue spells it',
    async (line) => {
      const rules = [
        { code: 'custom.gift', detail: 'A gift.', when: 'order.items[0].sku == "GIFT"' },
      ];
      const order = { items: [{ ...line, price: '25', qty: 1 }] };
      const products = [{ sku: 'GIFT', name: 'Gift card' }];
      expect(await testHandler(handler, order, { options: { rules }, products })).toMatchObject([
        { code: 'custom.gift' },
      ]);
    },
  );

  it.each([
    ['2030-01-10T12:00:01.000Z', 0],
    ['2030-01-09T12:00:01.000Z', 0],
    ['2030-01-09T12:00:00.000Z', 1],
    ['2029-01-10T00:00:00.000Z', 365],
  ])("counts an account of %s as %i days old, by the facts' clock", async (createdAt, days) => {
    const rules = [{ ...guestRule, when: `order.customer.accountAgeDays == ${days}` }];
    const facts = { options: { rules }, now: new Date('2030-01-10T12:00:00Z') };
    expect(await testHandler(handler, { customer: { createdAt } }, facts)).toHaveLength(1);
    expect(await testHandler(handler, { customer: { id: 'c1' } }, facts)).toEqual([]);
  });

  it('lets the shopper see only the rules that say so', async () => {
    const findings = await check({ totalAmount: '501.00' }, guestRule, {
      ...guestRule,
      public: true,
    });
    expect(findings).toMatchObject([{ public: false }, { public: true }]);
  });

  it('is silent when a rule is false or hinges on an absent member', async () => {
    expect(await check({ totalAmount: '501.00', customer: { id: 'c1' } }, guestRule)).toEqual([]);
    expect(await check({}, guestRule)).toEqual([]);
  });

  it('throws, naming the rule, when one fails', async () => {
    await expect(check({}, { ...guestRule, when: '1 / size(order.items) > 0' })).rejects.toThrow(
      'The rule custom.large_guest_order failed. An int was divided by zero.',
    );
  });
});
