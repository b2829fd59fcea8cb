import iconv from 'iconv-lite';
import pg from 'pg';
import { anOrderOf, startApp, statusCounts } from '../support/app.js';
import { workbook } from '../support/workbook.js';

let api;
beforeAll(async () => (api = await startApp()));
beforeEach(() => api.sql('DELETE FROM ordergate.products'));

const upload = (file, query = '', type = 'text/csv') =>
  api.post(`/products/import${query}`, file, { 'content-type': type });
const products = async () => (await api.get('/products')).body.data;

const FILE = 'sku,name,stock,price\nA,Mug,5,1\nB,Tea,,2.5';

it('creates products, and a second time writes nothing', async () => {
  const { status, body } = await upload(FILE);
  expect(status).toBe(200);
  expect(body).toMatchObject({ created: 2, updated: 0, warnings: [{ row: 3, column: 'stock' }] });
  expect(await products()).toMatchObject([
    { sku: 'A', name: 'Mug', stock: 5, prices: { USD: '1.00' }, active: true, backorder: false },
    { sku: 'B', stock: null, prices: { USD: '2.50' } },
  ]);

  const versions = () => api.sql('SELECT xmin::text, xmax::text FROM ordergate.products');
  const before = await versions();
  expect((await upload(FILE)).body).toMatchObject({ created: 0, updated: 0, unchanged: 2 });
  expect(await versions()).toEqual(before);
});

it('keeps reservations, other currencies and the columns that a file lacks', async () => {
  await upload(FILE);
  await api.post('/orders', anOrderOf({ A: 2 }));
  expect((await upload('sku;price\nA;0,90', '?currency=eur')).body.updated).toBe(1);
  expect((await products())[0]).toMatchObject({
    name: 'Mug',
    stock: 5,
    reserved: 2,
    prices: { USD: '1.00', EUR: '0.90' },
  });
});

it('answers a dry run like the real one, and changes nothing', async () => {
  await upload(FILE);
  const before = await products();
  const file = 'sku,name,stock\nA,Mug,6\nB,Tea,\nC,Pot,1';
  const dry = await upload(file, '?dryRun=true');
  expect(await products()).toEqual(before);
  expect(dry.body).toMatchObject({ created: 1, updated: 1, unchanged: 1 });
  expect((await upload(file)).body).toEqual({ ...dry.body, dryRun: false });
});

it.each([
  ['a bad cell', 'sku,name,stock\nA,Mug,9\nC,Pot,lots', 'stock'],
  ['a new product without a name', 'sku,stock\nA,9\nC,1', 'name'],
])('changes nothing for %s', async (_, file, column) => {
  await upload(FILE);
  const before = await products();
  const { status, body } = await upload(file);
  expect(status).toBe(422);
  expect(body.errors).toEqual([{ row: 3, column, detail: expect.any(String) }]);
  expect(await products()).toEqual(before);
});

it('takes back what GET /products answers', async () => {
  await upload(FILE);
  const { text, body } = await api.get('/products');
  await api.patch('/products/B', { stock: 1, active: false });
  expect((await upload(text, '', 'application/json')).body.updated).toBe(1);
  expect(await products()).toEqual(body.data);
});

it('reads a workbook and a declared charset, and keeps text as text', async () => {
  const name = `'); DROP TABLE x; -- "\\`;
  await upload(
    workbook([
      [
        ['sku', 'name'],
        ['A', name],
      ],
    ]),
    '',
    'application/octet-stream',
  );
  await upload(iconv.encode('sku,name\nB,Кружка', 'cp1251'), '', 'text/csv; charset=windows-1251');
  expect((await products()).map((product) => product.name)).toEqual([name, 'Кружка']);
});

it('refuses a form, a bad parameter and an empty body', async () => {
  expect((await upload(FILE, '', 'multipart/form-data; boundary=x')).status).toBe(415);
  expect((await upload(FILE, '?dryrun=true')).status).toBe(400);
  expect((await upload(FILE, '?dryRun')).status).toBe(400);
  expect((await upload(FILE, '?currency=EURO')).status).toBe(400);
  expect((await upload('')).body.errors[0].detail).toBe('The file is empty.');
});

it('does not wait for a locked product that it leaves unchanged', async () => {
  await upload(FILE);
  const holder = new pg.Client(api.databaseUrl);
  await holder.connect();
  try {
    await holder.query("BEGIN; SELECT FROM ordergate.products WHERE key = 'a' FOR UPDATE");
    expect((await upload(FILE.replace('Tea', 'Chai'))).body.updated).toBe(1);
  } finally {
    await holder.end();
  }
});

it('loses no reservation and meets no deadlock while orders are placed', async () => {
  const skus = Array.from({ length: 300 }, (_, index) => `P-${299 - index}`);
  const fileOf = (stock) => `sku,name,stock\n${skus.map((sku) => `${sku},N,${stock}`).join('\n')}`;
  await upload(fileOf(1000));
  const answers = await Promise.all(
    skus
      .slice(0, 60)
      .map((sku, index) =>
        index % 10 === 0
          ? upload(fileOf(2000 + index))
          : api.post('/orders', anOrderOf({ [sku]: 1, 'P-7': 1, 'P-0': 1 })),
      ),
  );
  expect(statusCounts(answers)).toEqual({ 200: 6, 201: 54 });
  const [{ sum }] = await api.sql('SELECT sum(reserved)::integer FROM ordergate.products');
  expect(sum).toBe(54 * 3);
});
