import { createHash } from 'node:crypto';

const PRICE = 4;
const PLENTY = 10_000_000;
const SHELF = 50;

/** Every order takes `hot`, and one in five takes `scarce`, which sells out during the faults. */
export const PRODUCTS = [
  ['hot', PLENTY],
  ['scarce', 60],
  ...Array.from({ length: SHELF }, (_, index) => [`shelf-${index}`, PLENTY]),
].map(([sku, stock]) => ({ sku, name: sku, stock, prices: { USD: PRICE } }));

/** A whole number below `limit` that depends on nothing but the labels. */
export function draw(limit, ...labels) {
  return createHash('sha256').update(labels.join()).digest().readUInt32BE() % limit;
}

export function orderFor(seed, key) {
  const skus = ['hot', `shelf-${draw(SHELF, seed, key, 'shelf')}`];
  if (draw(5, seed, key, 'scarce') === 0) skus.push('scarce');
  if (draw(2, seed, key, 'crossed')) skus.reverse();
  const items = skus.map((sku) => ({ sku, price: PRICE, qty: 1 + draw(3, seed, key, sku) }));
  return {
    items,
    totalAmount: items.reduce((total, { qty }) => total + qty * PRICE, 0),
    paymentMethod: 'credit_card',
    payment: { fingerprint: `card-${key}` },
    customer: { email: `${key}@shop.example` },
    shippingAddress: { street: '12 Harbor St', city: 'Portland', zip: '04101', country: 'US' },
    metadata: { key },
    // Half have no reference, so that nothing but the key keeps them from doubling.
    ...(draw(2, seed, key, 'reference') && { reference: key }),
  };
}
