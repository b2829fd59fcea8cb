import type { Reservations } from '../../catalog/stock.js';
import { durationMs } from '../../domain/duration.js';
import { newId } from '../../domain/id.js';
import type { OrderKeys } from '../../domain/order-keys.js';
import type { Order } from '../../domain/order.js';
import { demandsOf, productKey, withSkus, type Catalog } from '../../domain/product.js';
import type { RecordedFacts } from '../../domain/recorded-facts.js';
import { codesOf, type Verdict } from '../../domain/verdict.js';
import type { ListKeys } from '../../lists/list-keys.js';
import { claimOn } from '../intake/claims.js';
import type { OrderRecord } from '../order.entity.js';
import type { Idempotency } from './idempotency.js';

/** A judged order on its way to the commit. */
export interface Attempt {
  decisionId: string;
  caller: string;
  idempotency?: Idempotency;
  order: Order;
  keys: OrderKeys;
  facts: RecordedFacts;
  verdict: Verdict;
  /** Present when the facts were guessed: what the commit has yet to look up in the lists. */
  guessed?: ListKeys;
  /** Absent when the order is rejected. */
  placement?: Placement;
}

interface Placement {
  orderId: string;
  content: Order;
  reservations: Reservations;
  paymentId?: string;
  reviewExpiry: string;
}

export function placementOf(
  order: Order,
  catalog: Catalog,
  { payment }: RecordedFacts,
  reviewExpiry: string,
): Placement {
  const reservations: Reservations = [];
  for (const { product, qty } of demandsOf(order.items, catalog)) {
    if (product) reservations.push([productKey(product.sku), qty]);
  }
  const paymentId = payment?.state === 'found' && !payment.inUse ? payment.id : undefined;
  return {
    orderId: newId(),
    content: withSkus(order, catalog),
    reservations,
    paymentId,
    reviewExpiry,
  };
}

/** What must still be free for the attempt to be recorded. */
export function claimsOf({
  idempotency,
  order,
  placement,
}: Pick<Attempt, 'idempotency' | 'order' | 'placement'>): string[] {
  const claims: string[] = [];
  if (idempotency) claims.push(claimOn.idempotencyKey(idempotency.scopedKey));
  if (order.reference) claims.push(claimOn.reference(order.reference));
  if (placement?.paymentId) claims.push(claimOn.payment(placement.paymentId));
  return claims;
}

/** What `write_orders` in the database takes of an attempt, besides its documents. */
export function attemptRow(attempt: Attempt, stored: OrderRecord | undefined): object {
  const { decisionId, caller, idempotency, order, keys, verdict } = attempt;
  return {
    id: decisionId,
    outcome: verdict.outcome,
    codes: codesOf(verdict),
    reference: order.reference,
    caller,
    idempotency_key: idempotency?.scopedKey,
    request_hash: idempotency?.requestHash,
    ip_key: keys.ip,
    email_key: keys.email,
    card_key: keys.card,
    device_key: keys.device,
    customer_key: keys.customer,
    address_key: keys.address,
    order_id: stored?.id,
    review_expires_at: stored?.reviewExpiresAt ?? undefined,
    payment_id: stored?.paymentId ?? undefined,
    order_content: stored?.content === order ? undefined : stored?.content,
    reservations: stored?.reservations,
    history: stored?.history,
  };
}

export function orderRecordOf(attempt: Attempt, at: Date): OrderRecord | undefined {
  const { decisionId, caller, order, keys, verdict, placement } = attempt;
  if (!placement) return undefined;
  const status = verdict.outcome;
  return {
    id: placement.orderId,
    decisionId,
    createdAt: at,
    reviewExpiresAt:
      status === 'review' ? new Date(at.getTime() + durationMs(placement.reviewExpiry)) : null,
    status,
    reference: order.reference ?? null,
    paymentId: placement.paymentId ?? null,
    customerKey: keys.customer ?? null,
    emailKey: keys.email ?? null,
    erasedAt: null,
    content: placement.content,
    verdict,
    reservations: placement.reservations,
    history: [{ action: 'place', status, actor: caller, at: at.toISOString() }],
  };
}
