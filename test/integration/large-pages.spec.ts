import { anOrder, putProducts, startApp } from '../support/app.js';

const MIB = 1024 * 1024;
let api;

beforeAll(async () => {
  api = await startApp();
  await putProducts(api);
});

async function pagesOf(path) {
  const pages = [];
  for (let query = ''; query !== undefined;) {
    const { body, text } = await api.get(`${path}${query}`);
    pages.push({ ids: body.data.map(({ id }) => id), bytes: text.length });
    query = body.nextCursor ? `&cursor=${body.nextCursor}` : undefined;
  }
  return pages;
}

it('ends a page of large orders early, and goes on from its cursor', async () => {
  const ids = [];
  for (let count = 0; count < 5; count++) ids.push((await api.post('/orders', anOrder())).body.id);
  // Text that packs well, since it is the size as sent that counts.
  await api.sql(`UPDATE ordergate.orders SET verdict = (verdict::jsonb || jsonb_build_object(
    'warnings', json_build_array(json_build_object('detail', repeat('x', ${1.5 * MIB})))))::json`);

  const pages = await pagesOf('/orders?sort=oldest');

  expect(pages.map((page) => page.ids)).toEqual([ids.slice(0, 2), ids.slice(2, 4), ids.slice(4)]);
  for (const { bytes } of pages) expect(bytes).toBeLessThan(4 * MIB);
});

it('gives a decision that is larger than a page a page to itself', async () => {
  const items = Array.from({ length: 5000 }, (_, n) => ({
    sku: `${n}`.padEnd(100, '-'),
    price: -1,
    qty: 0,
  }));
  const refuse = async (order) => (await api.post('/orders', order)).body.decisionId;
  const small = anOrder({ totalAmount: 1 });
  const ids = [];
  for (const order of [anOrder({ items }), small, small, anOrder({ items })]) {
    ids.unshift(await refuse(order));
  }

  const pages = await pagesOf('/decisions?outcome=rejected&limit=500');

  expect(pages[0].bytes).toBeGreaterThan(4 * MIB);
  expect(pages.map((page) => page.ids)).toEqual([[ids[0]], [ids[1], ids[2]], [ids[3]]]);
});
