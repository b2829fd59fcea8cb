import { durationMs } from '../domain/duration.js';
import type { Facts } from '../domain/facts.js';
import type { Customer, Order } from '../domain/order.js';
import { withCatalogSkus } from '../domain/product.js';

/** The order as conditions see it. */
export interface Subject extends Order {
  customer?: Customer & { accountAgeDays?: number };
}

const DAY_MS = durationMs('1d');

/** No way of naming a product escapes a rule on its SKU, and a replay sees the age of its own day. */
export function subjectOf(given: Order, { catalog, now }: Facts): Subject {
  const order = withCatalogSkus(given, catalog);
  const { customer } = order;
  if (customer?.createdAt === undefined) return order;
  // The shop's clock may be ahead of ours.
  const age = Math.max(0, now.getTime() - Date.parse(customer.createdAt));
  return { ...order, customer: { ...customer, accountAgeDays: Math.floor(age / DAY_MS) } };
}
