import { anOrderOf, putProducts, startApp } from '../support/app.js';

let api;
beforeAll(async () => {
  api = await startApp();
  await putProducts(api, {
    PLENTY: { name: 'Plenty', stock: 50 },
    LOW: { name: 'Low', stock: 2.5 },
    PROMISED: { name: 'Promised', stock: 8 },
    UNTRACKED: { name: 'Untracked', stock: null },
    DISCONTINUED: { name: 'Discontinued', stock: 0, active: false },
  });
  await api.post('/orders', anOrderOf({ PROMISED: 8 }));
});

test.each([
  ['maxAvailable=0', ['PROMISED']],
  ['maxAvailable=2.5', ['LOW', 'PROMISED']],
  ['maxAvailable=5&search=low', ['LOW']],
])('GET /products?%s gives %j', async (query, skus) => {
  expect((await api.get(`/products?${query}`)).body.data.map(({ sku }) => sku)).toEqual(skus);
});

test.each(['few', '0x10', '1.2.3', '1&maxAvailable=2'])('maxAvailable=%s is refused', async (n) => {
  const { status, body } = await api.get(`/products?maxAvailable=${n}`);
  expect([status, body.errors[0].pointer]).toEqual([400, '#/maxAvailable']);
});
