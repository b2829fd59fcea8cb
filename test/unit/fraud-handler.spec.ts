import { testHandler } from '../../src/handlers/testing.js';
import { FraudDetectionHandler } from '../../src/handlers/fraud/fraud-detection.handler.js';

const handler = new FraudDetectionHandler();
const judge = async (order, facts?) =>
  (await testHandler(handler, order, facts)).map(
    ({ code, severity, pointer }) => `${code} ${severity} ${pointer}`,
  );
const on = (list, ...kinds) => kinds.map((kind) => ({ id: kind, list, kind }));
const line = (members) => ({ price: '1', qty: 1, ...members });

describe('the amount', () => {
  it('may reach the limit of its own currency, and not pass it', async () => {
    const options = { maxAmount: { usd: '99.99', EUR: 5, GBP: null } };
    const high = ['fraud.high_amount review #/totalAmount'];
    expect(await judge({ totalAmount: '99.99' }, { options })).toEqual([]);
    expect(await judge({ totalAmount: '100.00' }, { options })).toEqual(high);
    expect(await judge({ totalAmount: '5.01', currency: 'EUR' }, { options })).toEqual(high);
    expect(await judge({ totalAmount: '1000000', currency: 'GBP' }, { options })).toEqual([]);
    expect(await judge({ totalAmount: '1000000' }, { options: { maxAmount: null } })).toEqual([]);
  });

  it('needs a limit for each of the currencies', () => {
    const faults = handler.checkOptions(handler.options.parse({}), { currencies: ['USD', 'JPY'] });
    expect(faults).toEqual([{ pointer: '#/maxAmount', detail: expect.stringContaining('JPY') }]);
  });
});

describe('countries', () => {
  it('are blocked for shipping and billing, by code or name', async () => {
    const order = { shippingAddress: { country: 'DE' }, billingAddress: { country: 'FR' } };
    expect(await judge(order, { options: { blockedCountries: ['Germany', 'fr'] } })).toEqual([
      'fraud.blocked_country reject #/shippingAddress/country',
      'fraud.blocked_country reject #/billingAddress/country',
      'fraud.country_mismatch warn #/billingAddress/country',
    ]);
  });

  it('differ only where both are given', async () => {
    expect(await judge({ shippingAddress: { country: 'DE' }, billingAddress: {} })).toEqual([]);
  });
});

it('finds one product on two lines, by SKU in any case or by name', async () => {
  const products = [{ sku: 'MUG', name: 'Enamel mug' }];
  const items = [line({ sku: 'mug' }), line({ sku: 'TEA' }), line({ name: 'enamel MUG' })];
  expect(await judge({ items }, { products })).toEqual(['fraud.duplicate_items review #/items/2']);
  const sizes = ['CAP-S', 'CAP-L'].map((sku) => line({ sku, name: 'Cap' }));
  expect(await judge({ items: sizes })).toEqual([]);
});

it.each([
  ['a@mailinator.com', 1],
  ['a@inbox.MAILINATOR.com', 1],
  ['mailinator.com@gmail.com', 0],
  ['a@mailinator.com.shop.example', 0],
])('finds a throwaway service in %s %i times', async (email, times) => {
  const finding = 'fraud.disposable_email warn #/customer/email';
  expect(await judge({ customer: { email } })).toEqual(Array(times).fill(finding));
});

describe('velocity and lists', () => {
  const [amount, card, email, ip] = [
    'fraud.high_amount review #/totalAmount',
    'fraud.velocity review #/payment',
    'fraud.velocity review #/customer/email',
    'fraud.velocity reject #/customer/ip',
  ];
  const declines = ['fraud.velocity reject #/reference', ip];
  const worst = (listed) => judge({ totalAmount: '10000.01' }, { listed, exceeds: () => true });

  it('gives each exceeded rule with its own severity', async () => {
    expect(await worst([])).toEqual([amount, card, email, ip, ...declines]);
    expect(await judge({}, { exceeds: ({ by }) => by === 'email' })).toEqual([email]);
  });

  it('lifts only the rules of an allowed kind', async () => {
    expect(await worst(on('allow', 'email', 'address'))).toEqual([amount, card, ip, ...declines]);
    expect(await worst(on('allow', 'card'))).toEqual([amount, email, ip, ...declines]);
  });

  it('lifts all but a block for an allowed customer', async () => {
    const listed = [...on('allow', 'customer', 'ip'), ...on('block', 'ip', 'ip')];
    expect(await worst(listed)).toEqual(['fraud.blocklisted reject #/customer/ip']);
  });
});

it.each([
  { blockedCountries: ['Atlantis'] },
  { maxAmount: { USD: -1 } },
  { velocity: [{ by: 'ip', distinct: 'ip', window: '1h', max: 1 }] },
  { velocity: [{ by: 'ip', window: '1 hour', max: 1 }] },
  { velocity: [{ by: 'ip', window: '1h', max: 10_001 }] },
])('refuses the options %j', (options) => {
  expect(handler.options.safeParse(options).success).toBe(false);
});
