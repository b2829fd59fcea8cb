import type { Move, Order } from './order-types.cjs';

/** Where a line stands in the shop. */
export interface LineProgress {
  sku: string;
  /** Ordered and not cancelled, the shipped units included. */
  qty: number;
  fulfilledQty: number;
}

type Items = NonNullable<Move['items']>;

const exact = (qty: number): number => Math.round(qty * 1000) / 1000;
const keyOf = (sku = ''): string => sku.trim().toLowerCase();

/** The moves that bring `order` to where the shop's lines stand. A move cannot be taken back. */
export function movesTo(order: Order, lines: LineProgress[]): { fulfill: Items; cancel: Items } {
  const ours = totalsOf(
    order.items.map(({ sku = '', qty, cancelledQty, fulfilledQty }) => ({
      sku,
      qty: qty - cancelledQty,
      fulfilledQty,
    })),
  );
  const theirs = totalsOf(lines);
  const moves = { fulfill: [] as Items, cancel: [] as Items };
  for (const [key, { sku, qty, fulfilledQty }] of ours) {
    if (!key) continue;
    const shop = theirs.get(key) ?? { qty: 0, fulfilledQty: 0 };
    const open = exact(qty - fulfilledQty);
    const shipped = Math.max(0, Math.min(open, exact(shop.fulfilledQty - fulfilledQty)));
    const openInShop = Math.max(0, shop.qty - shop.fulfilledQty);
    const cancelled = exact(open - shipped - openInShop);
    if (shipped > 0) moves.fulfill.push({ sku, qty: shipped });
    if (cancelled > 0) moves.cancel.push({ sku, qty: cancelled });
  }
  return moves;
}

function totalsOf(lines: LineProgress[]): Map<string, LineProgress> {
  const totals = new Map<string, LineProgress>();
  for (const { sku, qty, fulfilledQty } of lines) {
    const total = totals.get(keyOf(sku)) ?? { sku, qty: 0, fulfilledQty: 0 };
    total.qty += qty;
    total.fulfilledQty += fulfilledQty;
    totals.set(keyOf(sku), total);
  }
  return totals;
}
