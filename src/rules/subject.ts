import type { Facts } from '../domain/facts.js';
import type { Order } from '../domain/order.js';
import { withCatalogSkus } from '../domain/product.js';

/** The order as conditions see it. No way of naming a product escapes a rule on its SKU. */
export function subjectOf(order: Order, { catalog }: Facts): Order {
  return withCatalogSkus(order, catalog);
}
