import { anOrderOf, codesIn, putProducts, startReplicas } from '../support/app.js';

// One replica remembers the product, and the other changes things behind its back.
let shop, office;
const order = (qty = 1, members = {}) => shop.post('/orders', anOrderOf({ JAR: qty }, members));

beforeAll(async () => ([shop, office] = await startReplicas()));
beforeEach(async () => {
  await putProducts(office, { JAR: { name: 'Jar', stock: 50, prices: { USD: 1 } } });
  expect((await order()).status).toBe(201);
});

it.each([
  [{ prices: { USD: 2 } }, 'inventory.price_mismatch'],
  [{ active: false }, 'inventory.discontinued'],
  [{ stock: 0 }, 'inventory.insufficient_stock'],
])('refuses the next order after %j, and takes one once that is undone', async (change, code) => {
  await office.patch('/products/JAR', change);
  expect(codesIn((await order()).body.errors)).toEqual([code]);

  await office.patch('/products/JAR', { prices: { USD: 1 }, active: true, stock: 50 });
  expect((await order()).status).toBe(201);
});

it('refuses the next order after a block', async () => {
  await office.post('/lists/block', { kind: 'ip', value: '192.0.2.0/24' });
  const { body } = await order(1, { customer: { ip: '192.0.2.9' } });
  expect(codesIn(body.errors)).toEqual(['fraud.blocklisted']);
});

it('records the product as it was at the commit, and each attempt once', async () => {
  const { body: before } = await office.patch('/products/JAR', { stock: 77 });
  const { body } = await order(2, { reference: 'once' });
  const { data } = (await office.get('/decisions?search=once')).body;

  expect(data).toMatchObject([{ decisionId: body.decisionId }]);
  expect(data[0].facts.products).toMatchObject([{ stock: 77, reserved: before.reserved }]);
});
