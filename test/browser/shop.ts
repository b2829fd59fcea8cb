import { anOrder, putProducts, startApp } from '../support/app.js';

/** The service on a new database, with products to order. */
export async function startShop(settings = {}) {
  const api = await startApp({ settings });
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

/** An order of two mugs that was revised to three, declined once, and then paid. */
export async function orderWithAPast(api, members = {}) {
  const first = anOrder({ reference: 'PAST', payWithin: '1h', ...members });
  const { id } = (await api.post('/orders', first)).body;
  const items = [{ sku: 'MUG-1', price: 12.5, qty: 3 }];
  await api.post('/orders?replace=true', { ...first, items, totalAmount: 37.5 });
  await api.post(`/orders/${id}/payment`, { result: 'failed', payment: { last4: '0002' } });
  const paid = { result: 'succeeded', payment: { last4: '4242' } };
  return (await api.post(`/orders/${id}/payment`, paid)).body;
}
