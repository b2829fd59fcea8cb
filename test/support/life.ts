import { randomUUID } from 'node:crypto';
import { anOrderOf } from './app.js';

export const PAY_LATER = { payWithin: '30m' };
export const withKey = (key) => ({ 'idempotency-key': key });

/** A checkout's calls. Every product costs 1. */
export function checkoutOn(api) {
  return {
    /** A new product with this stock. Gives its SKU. */
    async stock(stock, members = {}) {
      const sku = `P-${randomUUID()}`;
      await api.put(`/products/${sku}`, { name: sku, stock, prices: { USD: 1 }, ...members });
      return sku;
    },
    product: async (sku) => (await api.get(`/products/${sku}`)).body,
    read: async ({ id }) => (await api.get(`/orders/${id}`)).body,
    /** Places an order under a new reference, and gives it. */
    place: async (quantities, members = {}) =>
      (await api.post('/orders', anOrderOf(quantities, { reference: randomUUID(), ...members })))
        .body,
    replace: ({ reference }, quantities, members = {}, headers?) =>
      api.post('/orders?replace=true', anOrderOf(quantities, { reference, ...members }), headers),
    pay: ({ id }, members = {}, headers?) =>
      api.post(`/orders/${id}/payment`, { result: 'succeeded', ...members }, headers),
    decline: ({ id }, members = {}, headers?) =>
      api.post(`/orders/${id}/payment`, { result: 'failed', ...members }, headers),
    move: ({ id }, move, quantities?, headers?) =>
      api.post(
        `/orders/${id}/${move}`,
        quantities && { items: Object.entries(quantities).map(([sku, qty]) => ({ sku, qty })) },
        headers,
      ),
    /** Lets the time to pay run out. */
    runOut: ({ id }) =>
      api.sql(
        'UPDATE ordergate.orders SET expires_at = now() WHERE id = $1 AND expires_at IS NOT NULL',
        [id],
      ),
  };
}
