import { doubtsAbout, skusIn } from '../../src/rules/doubts.js';

describe('a condition that does not do what it seems to', () => {
  it.each([
    ['order.paymentMethod == "PayPal"', 'paypal'],
    ['"PayPal" != order.paymentMethod && order.totalAmount > 5', 'paypal'],
    ['order.paymentMethod.startsWith("Credit")', 'credit'],
    ['order.shippingAddress.country == "UK"', 'GB'],
    ['order.billingAddress["country"] in ["FR", "Germany"]', 'DE'],
    ['{"us": 5}[order.shippingAddress.country] > order.totalAmount', 'US'],
    ['cel.bind(to, order.shippingAddress, to.country == "USA")', 'US'],
    ['order.shippingAddress.country == "EU"', undefined],
    ['order.currency == "usd"', 'USD'],
    ['order.currency == "EURO"', undefined],
    ['order.payment.cvvResult == "failed"', 'fail'],
    ['order.payment.bin == "4111"', undefined],
    ['order.customer.id == ""', undefined],
    ['order.customer.id in ["c1 "]', 'c1'],
    ['order.items.exists(i, i.name.lowerAscii().contains("Gift"))', 'gift'],
    ['order.customer.id.upperAscii() == "c1"', 'C1'],
  ])('%s names a value that never comes, and perhaps means %s', (source, suggestion) => {
    expect(doubtsAbout(source)).toEqual([{ detail: expect.stringMatching(/never/), suggestion }]);
  });

  it.each([
    ['!has(order.billingAddress)', /always true.* has\(order.billingAddress.country\)/],
    ['order.totalAmount > 500 && !has(order.customer)', /has\(order.customer.id\)/],
    ['has(order.metadata)', /size\(order.metadata\)/],
    ['!has(order.currency)', /always true/],
    ['false', /never true/],
    ['(order.totalAmount + 1) * 2 > 9 && (order.totalAmount + 1) * 2 < 1', /^\(order/],
    ['1 > 2', /never true/],
    ['order.totalAmount > 5 && false', /never true/],
    ['order.currency in []', /never true/],
    ['order.totalAmount > 500 && order.taxIncluded && 100 >= order.totalAmount', /never true/],
    ['order.items.exists(i, i.sku == "A" && i.sku == "B")', /^i.sku == "A" && i.sku == "B" is/],
    [
      'order.shippingAddress.country == "US" && order.shippingAddress.country == "CA"',
      /never true/,
    ],
    ['order.currency != "USD" || order.currency != "EUR"', /never false/],
    ['order.taxIncluded && !order.taxIncluded', /never true/],
    ['!has(order.customer.id) && order.customer.id != "c1"', /never true/],
    ['order.payment.expYear < 27', /never true/],
    ['size(order.items) < 0 || order.taxIncluded', /^size\(order.items\) < 0 is never true/],
  ])('%s has one answer for every order', (source, detail) => {
    expect(doubtsAbout(source)).toEqual([{ detail: expect.stringMatching(detail) }]);
  });

  it('has ten of a long list named', () => {
    const methods = Array.from({ length: 50 }, (_, index) => `"Method ${index}"`);
    expect(doubtsAbout(`order.paymentMethod in [${methods.join()}]`)).toHaveLength(10);
  });

  it('spells a SKU otherwise than the catalogue', () => {
    const source = 'order.items.exists(i, i.sku in ["drop", "MUG-1", "new"])';
    const spellings = new Map(Object.entries({ drop: 'DROP', 'mug-1': 'MUG-1' }));
    expect(skusIn(source)).toEqual(['drop', 'MUG-1', 'new']);
    expect(doubtsAbout(source, spellings)).toMatchObject([{ suggestion: 'DROP' }]);
  });
});

it.each([
  'true',
  'order.shippingAddress.country == "ES" && order.shippingAddress.country == "IC"',
  'order.totalAmount < 9007199254740993',
  'order.paymentMethod == "paypal" && order.shippingAddress.country in ["GB", "XX", "XK"]',
  'order.totalAmount > 500 && !has(order.customer.id)',
  'order.totalAmount > 100 && order.totalAmount < 100.01',
  'order.totalAmount >= 5 && order.totalAmount <= 5',
  'order.totalAmount < 5 || order.totalAmount > 500',
  'order.currency != "USD" && order.currency != "EUR"',
  '!(order.currency in ["USD"]) && order.currency < "F"',
  'has(order.billingAddress) && order.billingAddress.country != order.shippingAddress.country',
  '!has(order.customer.id) || order.customer.id != "c1"',
  'order.items.exists(i, i.sku == "A") && order.items.exists(i, i.sku == "B")',
  '(order.totalAmount + 1) * 2 > 9 && (order.totalAmount + 1) * 3 < 90',
  'order.totalAmount - (order.taxAmount - 1) > 9 && order.totalAmount - order.taxAmount - 1 < 9',
  'order.metadata.note == "" || order.metadata["Channel"] == " POS"',
  'order.taxIncluded == false && (order.requiresShipping ? true : false)',
  'order.items.map(i, i.qty) == [1, 2] && order.customer.email.endsWith("@Example.com")',
])('has no doubt about %s', (source) => {
  expect(doubtsAbout(source)).toEqual([]);
});
