import { Column, Entity, PrimaryColumn } from '../database/own-typeorm.js';

/** An event that has not been delivered. It points into an order, so it holds no personal data. */
@Entity('webhook_events')
export class WebhookEvent {
  @PrimaryColumn('uuid') id!: string;
  @Column('uuid', { name: 'order_id' }) orderId!: string;
  /** An index in the order's history. */
  @Column('integer') step!: number;
  /** The next attempt or, during one, the end of its lease. Null once the event has failed. */
  @Column('timestamptz', { name: 'due_at', nullable: true }) dueAt!: Date | null;
  @Column('integer') attempts!: number;
  @Column('timestamptz', { name: 'first_attempt_at', nullable: true }) firstAttemptAt!: Date | null;
  @Column('text', { name: 'last_error', nullable: true }) lastError!: string | null;
}
