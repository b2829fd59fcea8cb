import pg from 'pg';
import { anOrderOf, codesIn, eventually, startApp } from '../support/app.js';

let api;
beforeAll(async () => (api = await startApp()));
beforeEach(() => api.sql('DELETE FROM ordergate.products'));

const upload = (file, query = '') =>
  api.post(`/products/import${query}`, file, { 'content-type': 'text/csv' });
const product = async (sku) => (await api.get(`/products/${sku}`)).body;
const day = (offset) => new Date(Date.now() + offset * 86_400_000).toISOString().slice(0, 10);

describe('?stock=available', () => {
  beforeEach(async () => {
    await upload('sku,name,stock\nA,Mug,10');
    await api.post('/orders', anOrderOf({ A: 3 }));
  });

  it('takes a figure that is net of open orders', async () => {
    const file = 'sku,name,stock\nA,Mug,7\nB,Tea,2';
    expect((await upload(file, '?stock=available')).body).toMatchObject({
      created: 1,
      unchanged: 1,
    });
    expect(await product('A')).toMatchObject({ stock: 10, reserved: 3, available: 7 });
    expect(await product('B')).toMatchObject({ stock: 2 });
    await upload(file);
    expect(await product('A')).toMatchObject({ stock: 7, available: 4 });
  });

  it.each(['sku,On hand,Available\nA,50,1', '[{"sku":"A","stock":50,"available":1}]'])(
    'prefers the available figure in %j',
    async (file) => {
      await upload(file, '?stock=available');
      expect(await product('A')).toMatchObject({ stock: 4, available: 1 });
    },
  );

  it('counts a reservation that is made while it waits for the product', async () => {
    const holder = new pg.Client(api.databaseUrl);
    await holder.connect();
    try {
      await holder.query("BEGIN; UPDATE ordergate.products SET reserved = 5 WHERE key = 'a'");
      const importing = upload('sku,stock\nA,20', '?stock=available');
      const waiting = `SELECT FROM pg_stat_activity
        WHERE datname = current_database() AND wait_event_type = 'Lock'`;
      await eventually(async () => expect(await api.sql(waiting)).toHaveLength(1));
      await holder.query('COMMIT');
      await importing;
    } finally {
      await holder.end();
    }
    expect(await product('A')).toMatchObject({ stock: 25, available: 20 });
  });
});

describe('limits', () => {
  const FILE = 'sku,name,stock,qtyStep,minQty,maxQty,maxPerCustomer\nA,Cloth,12.345,0.005,0.5,4,20';

  it('are set, kept and removed', async () => {
    await upload(FILE);
    const limits = { qtyStep: 0.005, minQty: 0.5, maxQty: 4, maxPerCustomer: 20 };
    expect(await product('A')).toMatchObject({ stock: 12.345, ...limits });
    expect((await upload(FILE)).body.unchanged).toBe(1);

    await upload('sku,qtyStep,minQty,maxQty\nA,,none,0');
    await upload('[{"sku":"A","maxPerCustomer":null}]');
    expect(Object.keys(await product('A')).filter((member) => member in limits)).toEqual([
      'qtyStep',
    ]);
  });

  it.each([
    ['sku,minQty\nA,5', /No quantity could be ordered/],
    ['sku,name,qtyStep,minQty,maxQty\nB,Wine,6,7,11', /No quantity could be ordered/],
    ['sku,maxQty\nA,-1', /negative/],
    ['sku,qtyStep\nA,0.0001', /three decimals/],
    ['sku,specialPrices\nA,9.95 each', /JSON list/],
    ['[{"sku":"A"},{"sku":"B","specialPrices":[{"currency":"USD","amount":-1}]}]', /0\/amount/],
  ])('are refused in %j', async (file, message) => {
    await upload(FILE);
    const before = await product('A');
    const { status, body } = await upload(file);
    expect(status).toBe(422);
    expect(body.errors).toMatchObject([{ row: 2, detail: expect.stringMatching(message) }]);
    expect(await product('A')).toEqual(before);
  });
});

describe('special prices', () => {
  const others = [
    { currency: 'USD', amount: '7.00', group: 'trade' },
    { currency: 'USD', amount: '8.00', minQty: 10 },
    { currency: 'EUR', amount: '6.00' },
  ];

  it('come back from what GET /products answers', async () => {
    await api.put('/products/A', { name: 'Mug', stock: 1.5, qtyStep: 0.5, specialPrices: others });
    const { text, body } = await api.get('/products');
    expect((await upload(text)).body.unchanged).toBe(1);
    await api.sql('DELETE FROM ordergate.products');
    await upload(text);
    expect([await product('A')]).toEqual(body.data);
    await upload('[{"sku":"A","specialPrices":[]}]');
    expect(await product('A')).not.toHaveProperty('specialPrices');
  });

  it("lose only their sale to a file's", async () => {
    await api.put('/products/A', { name: 'Mug', stock: 5, specialPrices: others });
    await upload('sku,price,salePrice\nA,10,9');
    await upload('sku,price,salePrice\nA,10,8.50');
    await upload('sku,price\nA,11');
    expect((await product('A')).specialPrices).toEqual([
      ...others,
      { currency: 'USD', amount: '8.50' },
    ]);
    await upload('sku,price,salePrice\nA,10,');
    expect((await product('A')).specialPrices).toEqual(others);
  });

  it('let an imported sale start and end by itself', async () => {
    await upload(`Type,SKU,Name,Regular price,Sale price,Date sale price starts,Date sale price ends
simple,PAST,Mug,2,1,${day(-9)},${day(-2)}
simple,NOW,Mug,2,1,${day(-2)},${day(2)}
simple,SOON,Mug,2,1,${day(2)},`);
    const codesOf = async (sku) =>
      codesIn((await api.post('/orders', anOrderOf({ [sku]: 1 }))).body.errors);
    expect(await codesOf('PAST')).toEqual(['inventory.price_mismatch']);
    expect(await codesOf('NOW')).toEqual([]);
    expect(await codesOf('SOON')).toEqual(['inventory.price_mismatch']);
  });
});
