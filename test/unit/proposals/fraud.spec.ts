import { propose } from '../../support/proposals.js';
import { basket, history, seeded } from '../../support/shop-history.js';

// Thousands of orders are judged twice, which a busy machine makes slow.
jest.setTimeout(600_000);

const ORDERS = 3000;
const buyer = (id) => ({ customer: { id } });

/** Each thief orders every second day, eight times. One good order in 30 is a regular's. */
const slowTheft = (n) => {
  if (n % 50 === 0) return { ...buyer(`thief${Math.floor(n / 400)}`), label: 'fraud' };
  return n % 30 === 1 ? buyer(`regular${Math.floor(n / 90)}`) : {};
};

it('finds the long window that hourly rules miss, and gives its figures from later orders', async () => {
  const orders = history(ORDERS, slowTheft);
  const { options, later, text, outcomesOf } = await propose(orders);
  const chosen = options.velocity.filter(({ window }) => window.endsWith('d'));
  expect(chosen[0]).toMatchObject({ by: 'customer' });
  expect(chosen.length).toBeLessThanOrEqual(3);
  expect(later).toMatchObject({
    learntFrom: 2100,
    orders: 900,
    fraud: 18,
    before: { fraudStopped: 0 },
  });
  expect(later.after.fraudStopped).toBeGreaterThanOrEqual(11);
  expect(later.after.goodStopped).toBeLessThanOrEqual(9);
  expect(later.after.rejected).toBe(0);
  expect(text).toMatch(
    /By customer in \d+d, more than \d: of the later orders, it stops \d+ of 18/,
  );

  // The same figure, by plain checks of the file that was written.
  const [whole, earlier] = [await outcomesOf(orders), await outcomesOf(orders.slice(0, 2100))];
  expect(whole.review - earlier.review).toBe(later.after.review);
});

it('holds as many good orders as the review rate allows, and no more', async () => {
  const costly = (n) => {
    if (n % 40 === 0) return { ...basket(1, n % 80 ? 450 : 900), label: 'fraud' };
    return n % 50 === 1 ? basket(1, 450) : {};
  };
  const orders = history(1000, costly);
  const { all: strict } = await propose(orders, { reviewRate: '0%' });
  expect(strict.after).toMatchObject({ fraudStopped: 13, goodStopped: 0 });
  expect((await propose(orders)).all.after).toEqual(strict.after);
  const { all: generous } = await propose(orders, { reviewRate: '3%' });
  expect(generous.after).toMatchObject({ fraudStopped: 25, goodStopped: 20, rejected: 0 });
});

it('holds, and does not refuse, above a quantity that it chose against fraud', async () => {
  const { all } = await propose(
    history(1000, (n) => (n % 25 === 0 ? { ...basket(20, 2), label: 'fraud' } : {})),
  );
  expect(all.after).toMatchObject({ review: 40, rejected: 0, goodStopped: 0 });
});

it.each([1, 2])('chooses nothing from labels that are noise (%i)', async (seed) => {
  const random = seeded(seed * 104729);
  const { notes, all } = await propose(
    history(1000, () => ({
      ...buyer(`c${Math.floor(random() ** 2 * 350)}`),
      label: random() < 0.05 ? 'fraud' : 'legitimate',
    })),
    { reviewRate: '5%' },
  );
  expect([all.after.accepted, notes]).toEqual([1000, [expect.stringMatching(/^No rule stops/)]]);
});

it('leaves out a rule that fails on the later orders, and reports the failure', async () => {
  const changing = (n) => (n < 2100 ? slowTheft(n) : n % 50 === 25 ? { label: 'fraud' } : {});
  const { options, later, notes } = await propose(history(ORDERS, changing));
  expect([options.velocity, later.after.fraudStopped]).toEqual([undefined, 0]);
  expect(notes.join()).toMatch(/did not hold up.* 0 of 18 labelled fraud/);
});

it('says that there are too few labels, and keeps the default rules', async () => {
  const { options, notes } = await propose(history(400, slowTheft));
  expect([options.velocity, notes]).toEqual([
    undefined,
    [expect.stringMatching(/^Too few labels/)],
  ]);
});
