import { shownCharges } from '../domain/amounts.js';
import type { OrderDto } from './order.dto.js';
import type { OrderRecord } from './order.entity.js';

/** An order as callers see it: now, or as it was at an earlier step of its history. */
export function orderView(record: OrderRecord, step = record.history.length - 1): OrderDto {
  const { id, decisionId, content, verdict } = record;
  const history = record.history.slice(0, step + 1);
  const createdAt = record.createdAt.toISOString();
  const { status = record.status, at: updatedAt = createdAt } = history.at(-1) ?? {};
  return {
    id,
    status,
    createdAt,
    updatedAt,
    reviewExpiresAt: status === 'review' ? record.reviewExpiresAt?.toISOString() : undefined,
    erasedAt: record.erasedAt?.toISOString(),
    ...content,
    ...shownCharges(content, content.currency),
    decisionId,
    ...verdict,
    history,
  };
}
