import { file } from '../../support/check.js';
import { propose } from '../../support/proposals.js';
import { basket, DAY, history, MINUTE, seeded, timeAt } from '../../support/shop-history.js';

const every = (step, members) => (n) => (n % step === 3 ? members : {});
const one = (members) => history(1, () => members);
const [ACCEPTED, HELD, REFUSED] = [{ accepted: 1 }, { review: 1 }, { rejected: 1 }];

describe('currencies', () => {
  it('puts the commonest first, takes the rarest too, and gives each a limit', async () => {
    const { written, outcomesOf } = await propose(
      history(300, (n) =>
        n === 299 ? { currency: 'JPY', ...basket(1, 900) } : { currency: 'CAD' },
      ),
    );
    expect(written.currencies).toEqual(['CAD', 'JPY', 'USD', 'EUR', 'GBP']);
    expect(await outcomesOf(one({ currency: 'JPY', ...basket(3, 2000) }))).toMatchObject(ACCEPTED);
    expect(await outcomesOf(one({ currency: 'JPY', ...basket(1, 9e6) }))).toMatchObject(HELD);
    expect(await outcomesOf(one({ currency: 'CHF' }))).toMatchObject(REFUSED);
  });

  it('keeps the meaning of orders that name none, and learns no made-up one', async () => {
    const { written } = await propose(
      history(100, (n) => ({ currency: [undefined, 'ZZQ'][n] ?? (n ? 'CAD' : undefined) })),
    );
    expect(written.currencies).toEqual(['USD', 'CAD', 'EUR', 'GBP']);
  });
});

describe('payment methods', () => {
  it('adds those of the shop, and still refuses others', async () => {
    const { options, text, outcomesOf } = await propose(
      history(100, every(10, { paymentMethod: 'Klarna' })),
    );
    expect(options.methods).toEqual(expect.arrayContaining(['klarna', 'paypal']));
    expect(text).toMatch(/# Added: klarna in 10 orders.\n +methods:/);
    expect(await outcomesOf(one({ paymentMethod: 'shells' }))).toMatchObject(REFUSED);
  });

  it('holds a new one where new ones keep coming', async () => {
    const { outcomesOf } = await propose(
      history(100, (n) => (n < 3 ? { paymentMethod: `m${n}` } : {})),
    );
    expect(await outcomesOf(one({ paymentMethod: 'shells' }))).toMatchObject(HELD);
  });

  it.each([
    ['none', () => undefined],
    ['a caption of its own', (n) => `visa ending ${n}`],
  ])('takes any where each order has %s', async (_what, methodOf) => {
    const { options, all } = await propose(history(100, (n) => ({ paymentMethod: methodOf(n) })));
    expect([options.methods, all.after.accepted]).toEqual([null, 100]);
  });

  it("keeps a method's name from becoming policy", async () => {
    const paymentMethod = 'x\nreviewExpiry: 1s\r\u2028reviewExpiry: 2s #';
    const { written, all } = await propose(history(60, every(5, { paymentMethod })));
    expect(Object.keys(written)).toEqual(['chain', 'severities']);
    expect(all.after.accepted).toBe(60);
  });
});

describe("a shop's habits", () => {
  it('learns free orders and repeated lines', async () => {
    const line = { sku: 'OPEN-1', price: 5, qty: 1 };
    const kinds = [basket(1, 0), { items: [line, line], totalAmount: 10 }];
    const { all, options, written } = await propose(history(100, (n) => kinds[n % 10]));
    expect(all).toMatchObject({ before: { review: 10, rejected: 10 }, after: { accepted: 100 } });
    expect([options.allowFree, written.severities['fraud.duplicate_items']]).toEqual([
      true,
      'ignore',
    ]);
  });

  it.each([
    ['no address', undefined],
    ['only a country', { country: 'Channel Islands' }],
  ])('takes orders with %s, and still checks the rest', async (_what, shippingAddress) => {
    const { all, outcomesOf } = await propose(history(100, () => ({ shippingAddress })));
    expect(all).toMatchObject({ before: { rejected: 100 }, after: { accepted: 100 } });
    const badEmail = one({ shippingAddress, customer: { email: 'nobody' } });
    expect(await outcomesOf(badEmail)).toMatchObject(REFUSED);
  });

  it('holds the few orders without an address', async () => {
    const { all } = await propose(history(300, every(100, { shippingAddress: undefined })));
    expect(all.after).toMatchObject({ review: 3, rejected: 0 });
  });

  it.each([
    ['no catalogue', undefined, 'ignore'],
    ['a part of one', 'OPEN-1', 'warn'],
    ['a whole one', 'OPEN-1\nOLD-1', undefined],
  ])('weighs an unknown product by there being %s', async (_what, skus, severity) => {
    const rows = skus?.replaceAll(/^.+$/gm, '$&,$&');
    const catalog = skus && file(`sku,name\n${rows}\n`, 'products.csv');
    const { policy } = await propose(history(100, every(5, basket(1, 5, 'OLD-1'))), { catalog });
    expect(policy.severities['inventory.unknown_product']).toBe(severity);
  });
});

describe('limits', () => {
  it('leave headroom, and are not taught by an absurd order', async () => {
    const { all, outcomesOf, text } = await propose(
      history(300, (n) => (n === 50 ? basket(80_000, 50) : every(10, basket(400, 40))(n))),
    );
    expect(all.after).toMatchObject({ accepted: 299, rejected: 1 });
    expect(text).toContain('299 orders had no quantity above 400, and 1 went up to 80,000.');
    expect(await outcomesOf(one(basket(900, 40)))).toMatchObject(ACCEPTED);
    expect(await outcomesOf(one(basket(4000, 1)))).toMatchObject(REFUSED);
    expect(await outcomesOf(one(basket(1, 160_000)))).toMatchObject(HELD);
  });

  it('come down for a shop of small orders', async () => {
    const { options } = await propose(history(300));
    expect(options.maxAmount).toEqual({ USD: 750, EUR: 10000, GBP: 10000 });
  });

  it.each([1, 2, 3])('hold for the later orders of a heavy-tailed shop (%i)', async (seed) => {
    const random = seeded(seed * 7919);
    const orders = history(1400, () => basket(Math.ceil(6 / random()), Math.ceil(30 * random())));
    const { outcomesOf } = await propose(orders.slice(0, 400));
    const { review, rejected } = await outcomesOf(orders.slice(400));
    expect(rejected).toBeLessThanOrEqual(5);
    expect(review + rejected).toBeLessThanOrEqual(30);
  });
});

describe('velocity', () => {
  const burst = (day, members, count = 30) =>
    history(count, (n) => ({
      reference: `B${day}-${n}`,
      createdAt: timeAt(day * DAY + n * MINUTE),
      ...members,
    }));
  const till = { customer: { email: 'till@example.com' } };

  it('rises for what good customers do again and again, but not for one burst', async () => {
    const often = await propose([
      ...history(100),
      ...[1, 9, 20].flatMap((day) => burst(day, till)),
    ]);
    expect(often.options.velocity).toContainEqual({ by: 'email', window: '1h', max: 75 });
    expect(often.all).toMatchObject({ before: { review: 30 }, after: { review: 0 } });
    const once = await propose([...history(100), ...burst(1, till)]);
    expect([once.options.velocity, once.all.after.review]).toEqual([undefined, 10]);
  });

  it('does not rise for a key that has been labelled fraud', async () => {
    const bursts = [1, 9, 20].flatMap((day) => burst(day, till));
    Object.assign(bursts[0], { label: 'fraud' });
    expect((await propose([...history(100), ...bursts])).options.velocity).toBeUndefined();
  });

  it('counts by customer where there is no other key', async () => {
    const { outcomesOf } = await propose(history(100, (n) => ({ customer: { id: `c${n % 9}` } })));
    expect(await outcomesOf(burst(1, { customer: { id: 'c1' } }))).toMatchObject({ review: 10 });
  });
});

describe('what is never loosened', () => {
  it('lists the orders that are simply wrong, and learns nothing from them', async () => {
    const badZip = { street: '1 Quay St', city: 'Portland', zip: 'ABC', country: 'US' };
    const faults = [
      { ...basket(900, 5), totalAmount: 4502, paymentMethod: 'shells' },
      { totalAmount: 0 },
      { shippingAddress: badZip },
    ];
    const { wrong, options, all, written } = await propose(history(200, (n) => faults[n % 10]));
    expect(options).toEqual({});
    expect(Object.keys(written.severities)).toEqual(['inventory.unknown_product']);
    expect([all.after.rejected, wrong.total, wrong.orders.length]).toEqual([60, 60, 60]);
    expect(wrong.byCode).toMatchObject({ 'payment.total_mismatch': 40, 'address.zip_invalid': 20 });
    expect(wrong.orders[2]).toEqual({ reference: 'R2', codes: ['address.zip_invalid'] });
  });

  it('learns nothing from orders labelled fraud', async () => {
    const fraud = { label: 'fraud', currency: 'RUB', paymentMethod: 'shells', ...basket(500, 90) };
    const { written } = await propose(history(100, every(20, fraud)));
    expect(written).toEqual((await propose(history(100))).written);
  });
});
