import { Problem } from '../../domain/problem.js';
import { sumOfUnits, type Units } from '../../domain/units.js';
import {
  hasShipped,
  isAdvisory,
  lineStatesOf,
  reservedBy,
  settled,
  shareOut,
  unitsIn,
} from '../order-state.js';
import { isOpen, MOVES, type Move, type OrderStatus, type StoredEntry } from '../order-status.js';
import type { OrderRecord } from '../order.entity.js';
import type { OrderChange } from './save-orders.js';

export type MoveRequest = Pick<StoredEntry, 'actor' | 'note' | 'items' | 'idempotency'>;

export interface Moved extends OrderChange {
  /** The units that it no longer reserves. */
  freed: Units;
}

export function invalidTransition({ id, status }: OrderRecord, detail: string): Problem {
  return new Problem('invalid-transition', detail, { orderId: id, orderStatus: status });
}

/** Whether the order is where this move, made whole, would have left it. */
export function isRepeat({ status, history }: OrderRecord, move: Move): boolean {
  if (move === 'approve') return status === 'accepted' && history.some((e) => e.action === move);
  const isLast = history.findLast(({ action }) => action in MOVES)?.action === move;
  return !isOpen(status) && (status === MOVES[move].to || isLast);
}

/** @throws Problem if the order cannot make the move */
export function afterMove(before: OrderRecord, move: Move, request: MoveRequest): Moved {
  assertMayMove(before, move);
  const { to, stock } = MOVES[move];
  const lines = lineStatesOf(before);
  const { moved, excess } = shareOut(request.items, before.content, lines);
  if (excess) throw invalidTransition(before, `That much of "${excess.sku}" is not open.`);

  const staysOpen = lines.some(({ openQty }, index) => openQty > moved[index]!);
  const closed = stock === 'release' && hasShipped(before) ? 'fulfilled' : to;
  const status = staysOpen ? before.status : closed;
  const isGivenUp = stock === 'release' && status !== to;
  const action = move === 'lapse' ? 'expire' : move;
  const { actor, ...rest } = request;
  const order = settled({
    ...before,
    reservations: sumOfUnits(before.reservations, isGivenUp ? unitsIn(before, moved) : []),
    history: [...before.history, { action, status, actor, at: new Date().toISOString(), ...rest }],
  });
  return { before, order, freed: sumOfUnits(reservedBy(before), reservedBy(order)) };
}

function assertMayMove(order: OrderRecord, move: Move): void {
  const { status } = order;
  // An advisory order ships whatever we say of it.
  if (move === 'fulfill' && isAdvisory(order) && isOpen(status)) return;
  const from: readonly OrderStatus[] = MOVES[move].from;
  if (!from.includes(status)) {
    const detail = `The order's status is ${status}, and "${move}" needs ${from.join(' or ')}.`;
    throw invalidTransition(order, detail);
  }
  if (move === 'fulfill' && order.erasedAt && order.content.requiresShipping)
    throw invalidTransition(order, "The order's address has been erased, so it cannot be shipped.");
  if (move === 'fulfill' && order.paymentStatus === 'pending')
    throw invalidTransition(order, 'The order has not been paid. Report its payment first.');
}
