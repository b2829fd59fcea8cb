import { randomUUID } from 'node:crypto';
import { sql, startService } from './service.js';

export const SKUS = 1000;
export const STOCK = 1_000_000_000;
export const SECRET = 'a-secret-for-the-benchmark-alone';

/** Ordergate with everything on, and `products` products at 10.00 each. */
export async function startShop(databaseUrl, { products = SKUS, command, ...settings } = {}) {
  // The limiter does all its work, with a limit that the load cannot reach.
  const all = {
    DATABASE_URL: databaseUrl,
    API_KEYS: `bench:admin:${SECRET}`,
    RATE_LIMIT: '1000000',
  };
  const service = await startService({ ...all, ...settings }, command);
  await sql(
    databaseUrl,
    `INSERT INTO ordergate.products (key, sku, name, name_key, stock, prices)
     SELECT 'sku-' || n, 'SKU-' || n, 'Product ' || n, 'product ' || n, $2, '{"USD": "10.00"}'
     FROM generate_series(0, $1 - 1) n ON CONFLICT DO NOTHING`,
    [products, STOCK],
  );
  return { ...service, databaseUrl };
}

const below = (limit) => Math.floor(Math.random() * limit);
let sent = below(2 ** 24);

/** An order from a customer who was never seen before. Its keys fall anywhere in their indexes. */
export function anOrder(skuNumbers) {
  const who = randomUUID();
  // An odd multiplier visits every IPv4 address once, in a scattered order.
  const ip = Math.imul(++sent, 2654435761);
  return {
    reference: `cart-${who}`,
    items: skuNumbers.map((number) => ({ sku: `SKU-${number}`, price: 10, qty: 1 })),
    paymentMethod: 'credit_card',
    totalAmount: 10 * skuNumbers.length,
    payment: {
      fingerprint: `fp_${who.replace(/\d/g, (digit) => 'ghijklmnop'[digit]).slice(0, 18)}`,
    },
    customer: {
      id: who.slice(19),
      email: `${who.slice(0, 13)}@example.com`,
      ip: [24, 16, 8, 0].map((shift) => (ip >>> shift) & 255).join('.'),
    },
    shippingAddress: {
      street: `${below(1e6)} Harbor St`,
      city: 'Portland',
      zip: '04101',
      country: 'US',
    },
  };
}

function threeLines(first) {
  const numbers = new Set([first]);
  while (numbers.size < 3) numbers.add(below(SKUS));
  return {
    headers: `Authorization: Bearer ${SECRET}\r\nIdempotency-Key: ${randomUUID()}\r\n`,
    body: JSON.stringify(anOrder([...numbers])),
  };
}

export const spread = () => threeLines(below(SKUS));
export const hot = () => threeLines(0);
