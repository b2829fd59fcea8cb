import fc from 'fast-check';
import { Budget } from '../../src/rules/budget.js';
import { compileCondition, InvalidCondition } from '../../src/rules/compile-condition.js';

const order = {
  items: [
    { sku: 'MUG-1', name: 'Enamel mug', price: '0.10', qty: 3 },
    { name: 'Gift card 🎁', price: '24.70', qty: 1 },
  ],
  currency: 'USD',
  totalAmount: '25.00',
  taxIncluded: false,
  requiresShipping: true,
  shippingAddress: { city: 'Portland', zip: '04101' },
  billingAddress: { zip: '04101', city: 'Portland' },
  metadata: { tier: 'gold', 'gift-note': 'Hi', points: '12' },
};
const largest = {
  ...order,
  items: Array.from({ length: 5_000 }, (_, index) => ({
    sku: `S-${index}`,
    name: 'a'.repeat(254) + '!',
    price: '1.00',
    qty: 1,
  })),
};
const run = (source, on = order) => compileCondition(source)(on);

function faultOf(source) {
  try {
    compileCondition(source);
  } catch (error) {
    expect(error).toBeInstanceOf(InvalidCondition);
    return error;
  }
  throw new Error(`Compiled: ${source}`);
}

describe('a condition', () => {
  it.each([
    'order.totalAmount == 25 && order.totalAmount > 24 && order.totalAmount <= 25.0',
    'order.totalAmount in [10, 12.5, 25]',
    'order.items.exists(i, i.price * i.qty == 0.3)',
    'order.items.map(i, i.price * i.qty).sum() == order.totalAmount',
    'order.items.all(i, i.qty % 2 == 1) && 7 / 2 == 3 && -7 / 2 == -3 && 7.0 / 2 == 3.5',
    'order.items.exists_one(i, has(i.sku)) && !has(order.items[1].sku)',
    'order.items.filter(i, i.qty > 1).size() == 1 && size(order.items) == 2',
    'order.items.map(i, has(i.sku), i.sku) == ["MUG-1"]',
    'order.items.exists(a, order.items.exists(b, a != b && a.qty > b.qty))',
    'order.items.all(i, [1].all(i, i == 1) && i.qty > 0)',
    'has(order.customer) && has(order.payment) && !has(order.customer.id)',
    'order.shippingAddress == order.billingAddress',
    'order.metadata.tier == "gold" && order.metadata["gift-note"] == "Hi"',
    '"tier" in order.metadata && !("constructor" in order.metadata) && !has(order.metadata.toString)',
    'order.metadata.exists(key, key.startsWith("gift")) && int(order.metadata.points) == 12',
    '{"USD": 20, "EUR": 18.5}[order.currency] < order.totalAmount',
    'order.items[1].name.matches("(?i)gift ?CARD") && !matches(order.currency, "^S")',
    'order.items[1].name.size() == 11 && order.items[1].name.substring(10) == "🎁"',
    '" A,b ".trim().lowerAscii().split(",").join("-") + string(1) == "a-b1"',
    'cel.bind(s, "🎁 for 🎄 day", s.indexOf("day") == 8 && s.substring(s.indexOf("🎄")) == "🎄 day")',
    '"a🎁".split("") == ["a", "🎁"]',
    '100000000.1 * 3 == 300000000.3 && 100000000.1 - 100000000 == 0.1 && 0.3 / 0.1 == 3',
    '999999999999.98 + 0.01 == 999999999999.99 && 0.000000001 * 2 > 0',
    '10.0 / 3 * 3 == 10 && 1.0 / 49 * 49 == 1',
    '9007199254740993 != 9007199254740992 && 9007199254740993 > 9007199254740992',
    '9007199254740993 - 9007199254740992 == 1 && string(9007199254740993) == "9007199254740993"',
    'order.totalAmount < 99999999999999999 && !(9007199254740993 in [9007199254740992])',
    'cel.bind(n, size(order.items), n > 1 ? n * 2 : 0) == 4',
    '!(order.currency in []) && order.currency in ["EU" + "R", "US" + "D"]',
  ])('holds: %s', (source) => {
    expect(run(source)).toBe(true);
    expect(run(`!(${source})`)).toBe(false);
  });

  it.each([
    ['order.customer.id == "c1"', undefined],
    ['order.customer.id != "c1"', undefined],
    ['order.discountAmount > 0', undefined],
    ['order.metadata.channel == "pos"', undefined],
    ['order.items[7].qty > 0', undefined],
    ['order.customer.id == "c1" && order.totalAmount > 1', undefined],
    ['order.customer.id == "c1" && order.totalAmount > 500', false],
    ['order.customer.id == "c1" || order.totalAmount > 1', true],
    ['order.items.exists(i, i.sku == "TEA-1")', undefined],
    ['order.items.exists(i, i.sku == "MUG-1")', true],
    ['order.items.all(i, i.sku == "TEA-1")', false],
  ])('with an absent member, %s is %s', (source, answer) => {
    expect(run(source)).toBe(answer);
  });

  it.each([
    ['1 / (size(order.items) - 2) > 0', /divided by zero/],
    ['int(order.metadata.tier) > 0', /no number/],
    ['1000000000 * 1000000000 * size(order.items) > 0', /too large/],
    ['[9007199254740991, 2].sum() > 0', /too large/],
    ['9007199254740993 + 0 > 0', /too large/],
    ['order.currency.substring(4) == ""', /outside/],
  ])('fails on %s, unless the other side decides', (source, message) => {
    expect(() => run(source)).toThrow(message);
    expect(run(`${source} || true`)).toBe(true);
  });

  it('multiplies, adds and subtracts amounts of any size as an invoice does', () => {
    const line = fc.record({
      cents: fc.bigInt(0n, 10n ** 11n),
      qty: fc.integer({ min: 1, max: 50 }),
    });
    const amount = (cents) => `${cents / 100n}.${String(cents % 100n).padStart(2, '0')}`;
    const condition = compileCondition(`cel.bind(sum, order.items.map(i, i.price * i.qty).sum(),
      sum + 0.07 == order.totalAmount && order.totalAmount - sum == 0.07)`);
    const property = fc.property(fc.array(line, { maxLength: 20 }), (lines) => {
      const items = lines.map(({ cents, qty }) => ({ price: amount(cents), qty }));
      const total = lines.reduce((sum, { cents, qty }) => sum + cents * BigInt(qty), 7n);
      return condition({ ...order, items, totalAmount: amount(total) }) === true;
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it.each([
    [3, 'i.qty / 2 == 1 && i.qty % 2 == 1 && i.qty / 2.0 == 1.5'],
    [0.6, 'i.qty == 0.6 && i.qty < 1 && i.qty > 0 && i.qty in [0.6, 1] && int(i.qty) == 0'],
    [0.6, 'i.qty * 3 == 1.8 && i.qty / 2 == 0.3 && i.qty + 1 == 1.6 && i.price * i.qty == 7.5'],
    [2.6, 'i.qty % 2 == 0.6 && i.qty % 1 != 0 && [i.qty, i.qty, 1].sum() == 6.2'],
  ])('with a quantity of %s holds %s', (qty, test) => {
    const items = [{ price: '12.50', qty }];
    expect(run(`order.items.all(i, ${test})`, { ...order, items })).toBe(true);
  });

  it.each([
    ['to.country == "PR" && "PR" == to.country && to.country in ["GU", "PR"]', true],
    ['to.country == "US" && !(to.country != "US")', true],
    ['to.country != "PR" || to.country == "GU" || !(to.country in ["PR"])', false],
    ['order.billingAddress.country == "PR"', undefined],
  ])('on a territory that is sent as a state, %s is %s', (test, answer) => {
    const shippingAddress = { country: 'US', region: 'PR', zip: '00901' };
    const source = `cel.bind(to, order.shippingAddress, ${test})`;
    expect(run(source, { ...order, shippingAddress })).toBe(answer);
  });
});

describe('compiling', () => {
  it.each([
    ['order.totalAmout > 5', 'totalAmount'],
    ['!has(order.customer.emial)', 'email'],
    ['has(order.custmer.id)', 'customer'],
    ['order.items.exists(i, i.prise > 5)', 'price'],
    ['order["curency"] == "USD"', 'currency'],
    ['ordr.totalAmount > 5', 'order'],
    ['order.currency.startswith("U")', 'startsWith'],
  ])('refuses %s and suggests %s', (source, suggestion) => {
    expect(faultOf(source).suggestion).toBe(suggestion);
  });

  it.each([
    ['', /cannot be read/],
    ['order.totalAmount >', /cannot be read/],
    ['order.totalAmount', /true or false/],
    ['order.totalAmount > "500"', /double and string/],
    ['order.customer.id == null', /has\(\)/],
    ['order.constructor == 1', /no member/],
    ['order.currency.matches("(")', /RE2/],
    ['order.currency.matches(order.metadata.pattern)', /written out/],
    ['order.currency.matches("(a{1,30}){1,30}")', /too large/],
    [`order.currency.matches("(${'a'.repeat(400)}){1000}")`, /too large/],
    ['('.repeat(4_000) + 'true' + ')'.repeat(4_000), /cannot be read/],
    ['!'.repeat(9_000) + 'true', /cannot be read|too deeply/],
    ['true' + ' '.repeat(10_000), /at most/],
  ])('refuses fault %#', (source, message) => {
    expect(faultOf(source).message).toMatch(message);
  });

  it('either refuses a jumble of tokens or gives a condition that answers', () => {
    const tokens =
      'order order.items order.metadata i .qty .all(i, .map(i, .size() has( ( ) [ ] { } : ? , 1 2.5 "a" true ! - + == < && in'.split(
        ' ',
      );
    const property = fc.property(
      fc.array(fc.constantFrom(...tokens), { maxLength: 7 }),
      (parts) => {
        try {
          return [true, false, undefined].includes(run(parts.join(' ')));
        } catch (error) {
          return error instanceof InvalidCondition;
        }
      },
    );
    fc.assert(property, { seed: 1, numRuns: 3_000 });
  });
});

describe('the budget', () => {
  const doubling = (seed, twice, test) =>
    `cel.bind(x, ${seed}, ${`cel.bind(x, ${twice}, `.repeat(40)}${test}${')'.repeat(41)}`;

  it.each([
    'order.items.all(a, order.items.all(b, a.qty == b.qty))',
    'order.items.all(a, order.items.all(b, true)) || true',
    'order.items.all(a, a.sku in order.items.map(b, b.sku))',
    'order.items.exists(i, i.name.matches("^(a+)+$"))',
    'order.items.map(i, i.name).join(order.items.map(i, i.name).join()) == ""',
    doubling('order.currency', 'x + x', 'x == ""'),
    doubling('order.items', 'x + x', 'size(x) == 0'),
    `${doubling('[1]', '[x, x]', 'x')} == ${doubling('[1]', '[x, x]', 'x')}`,
  ])('stops runaway %#', (source) => {
    expect(() => run(source, largest)).toThrow(/too many steps/);
  });

  it('lets twenty plain loops over the largest order through, and bounds them together', () => {
    const condition = compileCondition('order.items.exists(i, i.qty > 100)');
    const budget = new Budget();
    const runTimes = (count) => Array.from({ length: count }, () => condition(largest, budget));

    expect(runTimes(20)).toEqual(Array(20).fill(false));
    expect(() => runTimes(200)).toThrow(/too many steps/);
  });
});
