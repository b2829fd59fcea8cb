import { durationMs } from '../domain/duration.js';
import type { Order } from '../domain/order.js';
import { productKey } from '../domain/product.js';
import { exactQty, sumOfUnits, type Units } from '../domain/units.js';
import {
  isOpen,
  MOVES,
  type HistoryEntry,
  type MovedItem,
  type PaymentStatus,
} from './order-status.js';
import type { OrderRecord } from './order.entity.js';

// All that an order's content and history imply, so that none of it can disagree with them.

export interface Life {
  content: Order;
  history: readonly HistoryEntry[];
}

/** What has become of a line's units. */
export interface LineState {
  openQty: number;
  fulfilledQty: number;
  cancelledQty: number;
}

const startsRevision = ({ action }: HistoryEntry): boolean =>
  action === 'place' || action === 'replace';

export function revisionOf({ history }: Life): number {
  return history.filter(startsRevision).length;
}

/** The entries of the present revision. */
export function sinceRevision({ history }: Life): readonly HistoryEntry[] {
  return history.slice(Math.max(0, history.findLastIndex(startsRevision)));
}

export function isAdvisory({ history }: Life): boolean {
  return history.findLast(startsRevision)?.advisory === true;
}

export function paymentStatusOf({ content, history }: Life): PaymentStatus | undefined {
  if (history.some(({ action }) => action === 'pay')) return 'paid';
  return content.payWithin ? 'pending' : undefined;
}

/** When the order is cancelled unless it has been paid. Each revision starts the time anew. */
export function expiryOf(life: Life): Date | undefined {
  const { content, history } = life;
  if (paymentStatusOf(life) !== 'pending' || isAdvisory(life)) return undefined;
  if (!isOpen(history.at(-1)!.status)) return undefined;
  return new Date(Date.parse(sinceRevision(life)[0]!.at) + durationMs(content.payWithin!));
}

export function lineStatesOf(life: Life): LineState[] {
  const lines = life.content.items.map(({ qty }) => ({
    openQty: Math.max(0, qty),
    fulfilledQty: 0,
    cancelledQty: 0,
  }));
  for (const { action, items } of life.history.length > 1 ? sinceRevision(life) : []) {
    const stock = action in MOVES ? MOVES[action as keyof typeof MOVES].stock : 'keep';
    if (stock === 'keep') continue;
    const member = stock === 'ship' ? 'fulfilledQty' : 'cancelledQty';
    const { moved } = shareOut(items, life.content, lines);
    lines.forEach((line, index) => {
      line.openQty = exactQty(line.openQty - moved[index]!);
      line[member] = exactQty(line[member] + moved[index]!);
    });
  }
  return lines;
}

/** Takes `items`, or all that is open, from a product's first lines first. `excess` is not open. */
export function shareOut(
  items: MovedItem[] | undefined,
  order: Order,
  lines: LineState[],
): { moved: number[]; excess?: MovedItem } {
  if (!items) return { moved: lines.map(({ openQty }) => openQty) };
  const wanted = new Map(sumOfUnits(items.map(({ sku, qty }) => [productKey(sku), qty])));
  const moved = order.items.map(({ sku, name = '' }, index) => {
    const key = productKey(sku ?? name);
    const qty = Math.min(wanted.get(key) ?? 0, lines[index]!.openQty);
    if (qty > 0) wanted.set(key, exactQty(wanted.get(key)! - qty));
    return qty;
  });
  return { moved, excess: items.find(({ sku }) => wanted.get(productKey(sku))) };
}

/** The units in these quantities of an order's lines, but for lines that matched no product. */
export function unitsIn({ content, reservations }: OrderRecord, byLine: number[]): Units {
  const known = new Set(reservations.map(([key]) => key));
  const units = content.items.map(({ sku = '' }, index): Units[number] => [
    productKey(sku),
    byLine[index]!,
  ]);
  return sumOfUnits(units.filter(([key]) => known.has(key)));
}

/** What the order holds of the stock. */
export function reservedBy(order: OrderRecord): Units {
  if (isAdvisory(order) || !isOpen(order.status)) return [];
  const shipped = lineStatesOf(order).map(({ fulfilledQty }) => fulfilledQty);
  return sumOfUnits(order.reservations, unitsIn(order, shipped));
}

export function hasShipped({ history }: Life): boolean {
  return history.some(({ action }) => action === 'fulfill');
}

/** The order with the columns that its content and history imply. */
export function settled(
  order: Omit<OrderRecord, 'status' | 'paymentStatus' | 'expiresAt'>,
): OrderRecord {
  return Object.assign(order, {
    status: order.history.at(-1)!.status,
    paymentStatus: paymentStatusOf(order) ?? null,
    expiresAt: expiryOf(order) ?? null,
  });
}
