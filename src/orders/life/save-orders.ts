import type { OrderEvent, Transaction } from '../order-events.js';
import type { OrderRecord } from '../order.entity.js';

/** An order as it is to be stored, and as it stood before, unless it is new. */
export interface OrderChange {
  before?: OrderRecord;
  order: OrderRecord;
}

/** Writes orders over their rows, which the transaction has locked. */
export function saveOrders(transaction: Transaction, orders: OrderRecord[]): Promise<unknown> {
  return transaction.query(
    `UPDATE ordergate.orders o SET (status, review_expires_at, payment_status, expires_at,
       payment_id, customer_key, email_key, former_keys, erased_at, content, verdict, superseded,
       reservations, history) = (n.status, n."reviewExpiresAt", n."paymentStatus", n."expiresAt",
       n."paymentId", n."customerKey", n."emailKey", n."formerKeys", n."erasedAt", n.content,
       n.verdict, n.superseded, n.reservations, n.history)
     FROM json_to_recordset($1) n(id uuid, status text, "reviewExpiresAt" timestamptz,
       "paymentStatus" text, "expiresAt" timestamptz, "paymentId" text, "customerKey" text,
       "emailKey" text, "formerKeys" text[], "erasedAt" timestamptz, content json, verdict json,
       superseded json, reservations json, history json)
     WHERE o.id = n.id AND o.id = ANY ($2)`,
    [JSON.stringify(orders), orders.map(({ id }) => id)],
  );
}

/** One event for each entry that a change adds to an order's history. */
export function eventsOf({ before, order }: OrderChange): OrderEvent[] {
  const steps = [...order.history.keys()].slice(before?.history.length);
  return steps.map((step) => ({ orderId: order.id, step }));
}
