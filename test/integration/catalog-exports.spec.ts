import { readFileSync } from 'node:fs';
import { anOrderOf, startApp } from '../support/app.js';

const sample = (name) => readFileSync(`test/cases/files/${name}`);
const { catalogs } = JSON.parse(String(sample('expected.json')));

let api;
beforeAll(async () => (api = await startApp()));
beforeEach(() => api.sql('DELETE FROM ordergate.products'));

const upload = (file, query = '') =>
  api.post(`/products/import${query}`, file, { 'content-type': 'text/csv' });
const order = (sku, price, qty = 1) =>
  api.post('/orders', { ...anOrderOf({}), items: [{ sku, price, qty }], totalAmount: price * qty });

it.each(catalogs)('imports $file', async ({ file, query, created, products = {}, sells = {} }) => {
  const { status, body } = await upload(sample(file), query);
  expect(status).toBe(200);
  if (created) expect(body.created).toBe(created);
  for (const [sku, members] of Object.entries(products)) {
    const product = (await api.get(`/products/${sku}`)).body;
    for (const [path, value] of Object.entries(members))
      expect(product).toHaveProperty(path, value);
  }
  for (const [sku, price] of Object.entries(sells))
    expect((await order(sku, price)).status).toBe(201);
  expect((await upload(sample(file), query)).body).toMatchObject({ created: 0, updated: 0 });
});

describe('map', () => {
  const FILE = 'Artikel;Bezeichnung;Preis;Notiz\nA;Tasse;2,50;neu';

  it('is offered the headers and the members by a refusal', async () => {
    const { status, body } = await upload(FILE);
    expect(status).toBe(422);
    expect(body.detail).toMatch(/map=sku=.*"Artikel", "Bezeichnung", "Preis", "Notiz"/);
    expect(body.columns).toEqual(
      ['Artikel', 'Bezeichnung', 'Preis', 'Notiz'].map((header) => ({ header, member: null })),
    );
    expect(body.members).toEqual(expect.arrayContaining(['sku', 'name', 'stock', 'price']));
  });

  it('names columns, and the answer says which was read as what', async () => {
    const { body } = await upload(
      FILE,
      '?map=sku=Artikel&map=name=bezeichnung&map=prices.EUR=Preis',
    );
    expect(body.layout).toBe('plain');
    expect(body.columns.map(({ member }) => member)).toEqual(['sku', 'name', 'prices.EUR', null]);
    expect((await api.get('/products/A')).body.prices).toEqual({ EUR: '2.50' });
  });

  it("outranks a shop's layout, and keeps a column from being read", async () => {
    await upload(sample('bigcommerce-products.csv'), '?map=price=Retail+Price&map=salePrice=');
    expect((await order('BC-TOTE', 20)).status).toBe(422);
    expect((await order('BC-TOTE', 30)).status).toBe(201);
  });

  it.each([
    ['?map=prize=Preis', 400, /Did you mean \\"price/],
    ['?map=prices.XYZ=Preis', 400, /no member/],
    ['?map=sku', 400, /lacks its/],
    ['?map=sku=Artikel&map=price=Kosten', 422, /no column \\"Kosten.*Notiz/],
  ])('refuses %s', async (query, status, message) => {
    const answer = await upload(FILE, query);
    expect(answer.status).toBe(status);
    expect(answer.text).toMatch(message);
  });
});
