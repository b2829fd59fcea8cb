import { Column, Entity, PrimaryColumn } from '../database/own-typeorm.js';
import { storedVerdict } from '../decisions/stored-verdict.js';
import type { Order } from '../domain/order.js';
import type { Units } from '../domain/units.js';
import type { Verdict } from '../domain/verdict.js';
import type { HistoryEntry, OrderStatus } from './order-status.js';

@Entity('orders')
export class OrderRecord {
  @PrimaryColumn('uuid') id!: string;
  @Column('uuid', { name: 'decision_id' }) decisionId!: string;
  @Column('timestamptz', { name: 'created_at' }) createdAt!: Date;
  @Column('timestamptz', { name: 'review_expires_at', nullable: true })
  reviewExpiresAt!: Date | null;
  @Column('text') status!: OrderStatus;
  @Column('text', { nullable: true }) reference!: string | null;
  /** Set only when a payment provider vouched for it. */
  @Column('text', { name: 'payment_id', nullable: true }) paymentId!: string | null;
  @Column('text', { name: 'customer_key', nullable: true }) customerKey!: string | null;
  @Column('text', { name: 'email_key', nullable: true }) emailKey!: string | null;
  @Column('timestamptz', { name: 'erased_at', nullable: true }) erasedAt!: Date | null;
  @Column('json') content!: Order;
  @Column('json', { transformer: storedVerdict }) verdict!: Verdict;
  /** What it took from the stock, whatever the catalogue's names are later. */
  @Column('json') reservations!: Units;
  /** Only ever added to, so an order can be shown as it was at any step. */
  @Column('json') history!: HistoryEntry[];
}
