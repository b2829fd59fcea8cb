import setup from '../cases/setup.json';

export const MINUTE = 60_000;
export const DAY = 1440 * MINUTE;
const START = Date.UTC(2025, 0, 1);

export const timeAt = (offset) => new Date(START + offset).toISOString();

/** One line, and a total that adds up. */
export const basket = (qty, price, sku = 'OPEN-1') => ({
  items: [{ sku, price, qty }],
  totalAmount: qty * price,
});

/** Gives numbers from 0 to 1, the same for the same seed. */
export function seeded(seed) {
  return () => (seed = (seed * 48271) % 2147483647) / 2147483647;
}

/** Plain orders, each of its own customer, spread over `days`. `vary` gives members to replace. */
export function history(count, vary?, days = 120) {
  return Array.from({ length: count }, (_, n) => ({
    ...setup.order,
    ...basket(1 + (n % 3), 20 + (n % 7) * 10),
    reference: `R${n}`,
    createdAt: timeAt((n * days * DAY) / count),
    customer: { id: `c${n}`, email: `buyer${n}@example.com` },
    ...vary?.(n),
  }));
}
