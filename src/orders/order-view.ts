import { formatAmount, roundToCurrency, toMicros } from '../domain/money.js';
import type { OrderDto } from './order.dto.js';
import type { OrderRecord } from './order.entity.js';

const CHARGES = ['shippingAmount', 'taxAmount', 'discountAmount'] as const;

/** An order as callers see it: now, or as it was at an earlier step of its history. */
export function orderView(record: OrderRecord, step = record.history.length - 1): OrderDto {
  const { id, decisionId, content, verdict } = record;
  const history = record.history.slice(0, step + 1);
  const createdAt = record.createdAt.toISOString();
  const { status = record.status, at: updatedAt = createdAt } = history.at(-1) ?? {};
  const view: OrderDto = {
    id,
    status,
    createdAt,
    updatedAt,
    reviewExpiresAt: status === 'review' ? record.reviewExpiresAt?.toISOString() : undefined,
    erasedAt: record.erasedAt?.toISOString(),
    ...content,
    decisionId,
    ...verdict,
    history,
  };
  // They were summed exactly; only a unit price is shown with finer digits than its currency has.
  for (const member of CHARGES) {
    const amount = content[member];
    if (amount)
      view[member] = formatAmount(
        roundToCurrency(toMicros(amount), content.currency),
        content.currency,
      );
  }
  return view;
}
