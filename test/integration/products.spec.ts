import { anOrderOf, codesIn, putProducts, startApp } from '../support/app.js';

let api;
const order = (quantities) => api.post('/orders', anOrderOf(quantities));

beforeAll(async () => {
  api = await startApp();
});

describe('PUT /products/{sku}', () => {
  it('creates a product, with prices in the digits of their currencies', async () => {
    const prices = { usd: 12.5, JPY: '1500', KWD: 20, EUR: '0.0125' };
    const { status, body } = await api.put('/products/Pot-1', { name: ' Pot ', stock: 4, prices });

    expect(status).toBe(200);
    expect(body).toEqual({
      sku: 'Pot-1',
      name: 'Pot',
      stock: 4,
      reserved: 0,
      available: 4,
      prices: { USD: '12.50', JPY: '1500', KWD: '20.000', EUR: '0.0125' },
      active: true,
      backorder: false,
    });
    expect((await api.get('/products/%20POT-1')).body).toEqual(body);
    expect((await api.put('/products/Pot-1', body)).body).toEqual(body);
  });

  it('takes back what it gave, with every term and a stock below zero', async () => {
    const terms = { qtyStep: 0.25, minQty: 0.5, maxQty: 10, maxPerCustomer: 20, backorder: true };
    const sale = {
      currency: 'usd',
      amount: 1,
      minQty: 2,
      group: 'trade',
      from: '2030-01-01T01:00+01:00',
      until: '2030-01-31',
    };
    await putProducts(api, { rope: { name: 'Rope', stock: 0.5, ...terms, specialPrices: [sale] } });
    await api.post(`/orders/${(await order({ rope: 2.25 })).body.id}/fulfill`);

    const { body } = await api.get('/products/rope');

    expect(body).toMatchObject({ ...terms, stock: -1.75, reserved: 0 });
    expect(body.specialPrices).toEqual([
      {
        ...sale,
        currency: 'USD',
        amount: '1.00',
        from: '2030-01-01T00:00:00.000Z',
        until: '2030-02-01T00:00:00.000Z',
      },
    ]);
    expect((await api.put('/products/rope', body)).body).toEqual(body);
    expect((await api.put('/products/rope', { name: 'Rope', stock: 1 })).body).not.toHaveProperty(
      'qtyStep',
    );
  });

  it('replaces all but the reservations, even with a recount below them', async () => {
    await api.put('/products/lid', { name: 'Lid', stock: 9, prices: { USD: 1 }, backorder: true });
    await order({ lid: 5 });

    const { body } = await api.put('/products/lid', { name: 'Lid', stock: 3, reserved: 0 });

    expect(body).toMatchObject({ stock: 3, reserved: 5, available: -2, backorder: false });
    expect(body.prices).toEqual({});
    expect(codesIn((await order({ lid: 1 })).body.errors)).toEqual([
      'inventory.insufficient_stock',
    ]);
  });

  it.each(['A/B 1', '50%', 'größe-ß', '007', "o'neil?", 'x'.repeat(255)])(
    'takes the SKU %s',
    async (sku) => {
      await putProducts(api, { [sku]: { name: 'Odd', stock: 1 } });

      expect((await order({ [sku]: 1 })).status).toBe(201);
      const { body } = await api.get(`/products/${encodeURIComponent(sku)}`);
      expect(body).toMatchObject({ sku, reserved: 1 });
    },
  );

  it.each(['%20', '%00', 'x'.repeat(256), '%E0%A4'])('refuses the SKU %s', async (sku) => {
    expect((await api.put(`/products/${sku}`, { name: 'Odd', stock: 1 })).status).toBe(400);
  });

  it.each([
    [{}, ['#/name', '#/stock']],
    [{ name: ' ', stock: 1.0005 }, ['#/name', '#/stock']],
    [{ name: 'A', stock: '1', active: 'false' }, ['#/active', '#/stock']],
    [{ name: 'A', stock: 1e21, prices: [] }, ['#/prices', '#/stock']],
    [
      { name: 'A', stock: 1, prices: { USD: '1,50', EUR: -1, EURO: 1 } },
      ['#/prices/EUR', '#/prices/EURO', '#/prices/USD'],
    ],
    [{ name: 'A', stock: 1, price: 2 }, ['#/price']],
    [
      { name: 'A', stock: 1, qtyStep: 0.0001, minQty: -1, maxQty: '2' },
      ['#/maxQty', '#/minQty', '#/qtyStep'],
    ],
    [{ name: 'A', stock: 1, qtyStep: 6, minQty: 7, maxQty: 11 }, ['#/maxQty']],
    [
      { name: 'A', stock: 1, specialPrices: [{}] },
      ['#/specialPrices/0/amount', '#/specialPrices/0/currency'],
    ],
    [
      { name: 'A', stock: 1, specialPrices: [{ currency: 'EURO', amount: -1, from: 'May' }] },
      ['#/specialPrices/0/amount', '#/specialPrices/0/currency', '#/specialPrices/0/from'],
    ],
    [
      {
        name: 'A',
        stock: 1,
        specialPrices: [{ currency: 'USD', amount: 1, from: '2030-01-02', until: '2030-01-01' }],
      },
      ['#/specialPrices/0/until'],
    ],
  ])('refuses %j', async (product, pointers) => {
    const { status, body } = await api.put('/products/bad', product);

    expect(status).toBe(400);
    expect(body.errors.map(({ pointer }) => pointer).sort()).toEqual(pointers);
    expect((await api.get('/products/bad')).status).toBe(404);
  });
});

describe('PATCH /products/{sku}', () => {
  const jar = { name: 'Jar', stock: 10, prices: { USD: '1.00' }, active: true, backorder: true };
  beforeEach(() => putProducts(api, { jar }));

  it.each([
    [{}, {}],
    [{ name: null, active: null }, {}],
    [{ active: false }, { active: false }],
    [{ name: 'Big jar' }, { name: 'Big jar' }],
    [{ stock: 0 }, { stock: 0 }],
    [{ stock: null }, { stock: null, available: null }],
    [{ stockDelta: -4 }, { stock: 6 }],
    [{ stockDelta: 0.1 + 0.2 }, { stock: 10.3 }],
    [{ maxQty: 5 }, { maxQty: 5 }],
    [{ available: null }, { stock: null }],
    [{ prices: { eur: 2.5 } }, { prices: { USD: '1.00', EUR: '2.50' } }],
  ])('with %j changes only %j', async (patch, changed) => {
    const { body } = await api.patch('/products/JAR', patch);

    expect(body).toMatchObject({ ...jar, ...changed });
    expect((await api.get('/products/jar')).body).toEqual(body);
  });

  it.each([
    { stock: 1, stockDelta: 1 },
    { stockDelta: 0.0005 },
    { stock: 1, available: 1 },
    { stockDelta: 1, available: 1 },
    { stockDelta: 1e12 },
    { qtyStep: 0 },
    { name: '' },
    { name: { toString: 1 } },
    { reserved: 0 },
  ])('refuses %j', async (patch) => {
    expect((await api.patch('/products/jar', patch)).status).toBe(400);
  });

  it('adds to no stock that is not tracked, and creates no product', async () => {
    await api.patch('/products/jar', { stock: null });

    expect((await api.patch('/products/jar', { stockDelta: 1 })).status).toBe(409);
    expect((await api.patch('/products/none', { stock: 1 })).status).toBe(404);
  });

  it('takes a figure that is net of open orders as available', async () => {
    await putProducts(api, { net: { name: 'Net', stock: 10 } });
    await order({ net: 3 });

    expect((await api.patch('/products/net', { available: 7 })).body).toMatchObject({
      stock: 10,
      reserved: 3,
      available: 7,
    });
  });

  it('removes the term that is null, and keeps the others', async () => {
    await api.patch('/products/jar', {
      minQty: 2,
      maxQty: 4,
      specialPrices: [{ currency: 'USD', amount: 0.5 }],
    });
    const { body } = await api.patch('/products/jar', { minQty: null });

    expect(body).toMatchObject({ maxQty: 4, specialPrices: [{ amount: '0.50' }] });
    expect(body).not.toHaveProperty('minQty');
    expect((await api.patch('/products/jar', { minQty: 5 })).body.errors).toMatchObject([
      { pointer: '#/minQty' },
    ]);
  });

  it('removes the price that is null, and no other', async () => {
    await api.patch('/products/jar', { prices: { EUR: 2 } });
    const { body } = await api.patch('/products/jar', { prices: { USD: null } });
    expect(body.prices).toEqual({ EUR: '2.00' });
  });

  it('is seen by the very next order', async () => {
    expect((await order({ jar: 11 })).status).toBe(201);
    await api.patch('/products/jar', { active: false, prices: { USD: 2 } });

    expect(codesIn((await order({ jar: 1 })).body.errors)).toEqual([
      'inventory.discontinued',
      'inventory.price_mismatch',
    ]);
  });
});

describe('GET /products', () => {
  it('pages by SKU through what a search finds', async () => {
    const skus = ['page_a', 'PAGE_b', 'page_c', 'page_d'];
    for (const sku of [...skus, 'page-e'])
      await putProducts(api, { [sku]: { name: 'P', stock: 1 } });

    const { body: first } = await api.get('/products?search=Page_&limit=2');
    const { body: last } = await api.get(
      `/products?search=Page_&limit=2&cursor=${first.nextCursor}`,
    );

    expect([...first.data, ...last.data].map(({ sku }) => sku)).toEqual(skus);
    expect(last.nextCursor).toBeNull();
  });
});
