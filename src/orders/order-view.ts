import { shownCharges } from '../domain/amounts.js';
import type { Caller } from '../http/exchange.js';
import { expiryOf, isAdvisory, lineStatesOf, paymentStatusOf, revisionOf } from './order-state.js';
import type { OrderDto } from './order.dto.js';
import type { OrderRecord } from './order.entity.js';

/** An order as callers see it: now, or as it was at an earlier step of its history. */
export function orderView(
  record: OrderRecord,
  step = record.history.length - 1,
  { isReplay = false } = {},
): OrderDto {
  const { content, verdict } = record.superseded?.find(({ until }) => step < until) ?? record;
  const history = record.history
    .slice(0, step + 1)
    .map((entry) => (entry.idempotency ? { ...entry, idempotency: undefined } : entry));
  const life = { content, history };
  const lines = lineStatesOf(life);
  const createdAt = record.createdAt.toISOString();
  const { status = record.status, at: updatedAt = createdAt } = history.at(-1) ?? {};
  return {
    id: record.id,
    status,
    currentStatus: isReplay && record.status !== status ? record.status : undefined,
    revision: revisionOf(life),
    advisory: isAdvisory(life) || undefined,
    paymentStatus: paymentStatusOf(life),
    expiresAt: expiryOf(life)?.toISOString(),
    createdAt,
    updatedAt,
    reviewExpiresAt: status === 'review' ? record.reviewExpiresAt?.toISOString() : undefined,
    erasedAt: record.erasedAt?.toISOString(),
    ...content,
    ...shownCharges(content, content.currency),
    items: content.items.map((line, index) => {
      const { fulfilledQty, cancelledQty } = lines[index]!;
      // A spread would give each line a hidden class of its own, which costs more than the rest here.
      return Object.assign({}, line, { fulfilledQty, cancelledQty });
    }),
    decisionId: history.findLast((entry) => entry.decisionId)?.decisionId ?? record.decisionId,
    ...verdict,
    history,
  };
}

/** A reviewer's notes are for staff, and not for the checkout. */
export function shownTo({ role }: Caller, order: OrderDto): OrderDto {
  if (role !== 'checkout' || order.history.length === 1) return order;
  const history = order.history.map((entry) =>
    entry.action === 'approve' || entry.action === 'reject' ? { ...entry, note: undefined } : entry,
  );
  return { ...order, history };
}
