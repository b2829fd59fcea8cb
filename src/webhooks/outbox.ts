import { Injectable } from '@nestjs/common';
import { Database } from '../database/database.js';
import { newId } from '../domain/id.js';
import { OrderEvents, type OrderEvent, type Transaction } from '../orders/order-events.js';
import type { WebhookEvent } from './webhook-event.entity.js';

/** How long an event is left to the replica that claimed it, and so how long a crash delays it. */
export const LEASE_SECONDS = 20;
const LEASE_END = `now() + interval '${LEASE_SECONDS} seconds'`;
const HASTEN_BATCH = 5000;

// Each wait is about as long as the event has been tried for, so waits double. Going by time and
// not by the count of attempts keeps restarts from using the three days up.
const NEXT_ATTEMPT = `CASE WHEN now() - first_attempt_at < interval '72 hours' AND r."isGone" IS NOT TRUE
  THEN now() + greatest(r."waitSeconds" * interval '1 second',
    (0.9 + random() / 5) * least(greatest(now() - first_attempt_at, '2 seconds'), '6 hours')) END`;

export type ClaimedEvent = Pick<WebhookEvent, 'id' | 'orderId' | 'step' | 'attempts'>;

export interface Delivery extends ClaimedEvent {
  /** Absent if the receiver took the event. */
  error?: string;
  /** How long the receiver wants to be left alone. */
  waitSeconds?: number;
  /** The receiver wants no more events. */
  isGone?: boolean;
}

/** The queue of events. It takes no lock beyond one statement, so any replica may work on it. */
@Injectable()
export class Outbox extends OrderEvents {
  constructor(private readonly database: Database) {
    super();
  }

  async record(transaction: Transaction, events: OrderEvent[]): Promise<void> {
    await transaction.query(
      `INSERT INTO ordergate.webhook_events (id, order_id, step)
       SELECT * FROM unnest($1::uuid[], $2::uuid[], $3::integer[])`,
      [events.map(newId), events.map(({ orderId }) => orderId), events.map(({ step }) => step)],
    );
  }

  /** Leases the events that have been due longest. */
  async claim(limit: number): Promise<ClaimedEvent[]> {
    const [events] = await this.database.query<[ClaimedEvent[]]>(
      `UPDATE ordergate.webhook_events SET due_at = ${LEASE_END}, attempts = attempts + 1,
         first_attempt_at = coalesce(first_attempt_at, now())
       WHERE id = ANY (ARRAY(SELECT id FROM ordergate.webhook_events WHERE due_at <= now()
         ORDER BY due_at LIMIT $1 FOR UPDATE SKIP LOCKED))
       RETURNING id, order_id AS "orderId", step, attempts`,
      [limit],
    );
    return events;
  }

  /** Deletes what was delivered, and puts off the rest unless another replica has taken it since. */
  async settle(deliveries: Delivery[]): Promise<void> {
    const delivered = deliveries.filter(({ error }) => error === undefined).map(({ id }) => id);
    const refused = deliveries.filter(({ error }) => error !== undefined);
    await this.database.query(
      `WITH delivered AS (DELETE FROM ordergate.webhook_events WHERE id = ANY ($1))
       UPDATE ordergate.webhook_events e SET due_at = ${NEXT_ATTEMPT}, last_error = r.error
       FROM json_to_recordset($2) r(id uuid, attempts integer, error text,
         "waitSeconds" float8, "isGone" boolean)
       WHERE e.id = r.id AND e.attempts = r.attempts`,
      [delivered, JSON.stringify(refused)],
    );
  }

  /** Makes events that wait longer than a lease due now. True if there may be more of them. */
  async hasten(): Promise<boolean> {
    const [, count] = await this.database.query<[unknown, number]>(
      `UPDATE ordergate.webhook_events SET due_at = now()
       WHERE id = ANY (ARRAY(SELECT id FROM ordergate.webhook_events
         WHERE due_at > ${LEASE_END} + interval '1 second' LIMIT ${HASTEN_BATCH} FOR UPDATE SKIP LOCKED))`,
    );
    return count === HASTEN_BATCH;
  }
}
