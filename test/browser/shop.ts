import { anOrder, putProducts, startApp } from '../support/app.js';

/** The service on a new database, with products to order. */
export async function startShop() {
  const api = await startApp();
  await putProducts(api);
  return api;
}

/** Places an order that the default policy holds, and gives it. */
export async function hold(api, reference, members = {}) {
  const order = anOrder({ reference, payment: { avsResult: 'fail' }, ...members });
  const { status, text, body } = await api.post('/orders', order);
  if (status !== 202) throw new Error(text);
  return body;
}
