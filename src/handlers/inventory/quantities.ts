import type { Issue } from '../../domain/finding.js';
import {
  availableOf,
  canSupply,
  isOverCustomerLimit,
  productKey,
  type Demand,
} from '../../domain/product.js';
import type { Units } from '../../domain/units.js';

// Each is about all that an order asks of one product, and points at the first of its lines.

export function checkStock(demand: Demand): Issue[] {
  const { product, label, qty } = demand;
  if (!product || qty === 0 || canSupply(product, qty)) return [];
  const available = Math.max(0, availableOf(product) ?? 0);
  const detail = `Not enough of "${label}" in stock: ${qty} ordered, ${available} available.`;
  return [issue('inventory.insufficient_stock', demand, detail)];
}

export function checkLimits(demand: Demand, maxQuantity: number | null): Issue[] {
  const { product, label, qty } = demand;
  const [least, most] = [product?.minQty ?? 0, product?.maxQty ?? maxQuantity ?? Infinity];
  if (qty > most) {
    const detail = `At most ${most} of "${label}" can be ordered, not ${qty}.`;
    return [issue('inventory.max_quantity', demand, detail)];
  }
  if (qty === 0 || qty >= least) return [];
  const detail = `At least ${least} of "${label}" must be ordered, not ${qty}.`;
  return [issue('inventory.min_quantity', demand, detail)];
}

export function checkCustomerLimits(demands: Demand[], boughtBefore: Units): Issue[] {
  const bought = new Map(boughtBefore);
  return demands.flatMap((demand) => {
    const { product, label, qty } = demand;
    if (!product || !isOverCustomerLimit(product, qty, bought.get(productKey(product.sku))))
      return [];
    // Anyone can type an e-mail address, so this does not say how many were bought under it.
    const detail = `At most ${product.maxPerCustomer} of "${label}" can be ordered by one customer.`;
    return issue('inventory.customer_limit', demand, detail);
  });
}

function issue(code: string, { lineIndexes }: Demand, detail: string): Issue {
  return { code, pointer: `#/items/${lineIndexes[0]}/qty`, detail };
}
