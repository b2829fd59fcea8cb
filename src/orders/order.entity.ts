import { Column, Entity, PrimaryColumn } from '../database/own-typeorm.js';
import { storedVerdict } from '../decisions/stored-verdict.js';
import type { Order } from '../domain/order.js';
import type { Units } from '../domain/units.js';
import type { Verdict } from '../domain/verdict.js';
import type { OrderStatus, PaymentStatus, StoredEntry } from './order-status.js';

/** What an order was before it was judged again: up to this step of its history, exclusive. */
export interface Superseded {
  until: number;
  content: Order;
  verdict: Verdict;
}

export function formerKey(kind: 'customer' | 'email', key: string): string {
  return `${kind}:${key}`;
}

@Entity('orders')
export class OrderRecord {
  @PrimaryColumn('uuid') id!: string;
  /** Its first decision. The history names the later ones. */
  @Column('uuid', { name: 'decision_id' }) decisionId!: string;
  @Column('timestamptz', { name: 'created_at' }) createdAt!: Date;
  @Column('timestamptz', { name: 'review_expires_at', nullable: true })
  reviewExpiresAt!: Date | null;
  @Column('text') status!: OrderStatus;
  @Column('text', { name: 'payment_status', nullable: true }) paymentStatus!: PaymentStatus | null;
  @Column('timestamptz', { name: 'expires_at', nullable: true }) expiresAt!: Date | null;
  @Column('text', { nullable: true }) reference!: string | null;
  /** Set only when a payment provider vouched for it. */
  @Column('text', { name: 'payment_id', nullable: true }) paymentId!: string | null;
  @Column('text', { name: 'customer_key', nullable: true }) customerKey!: string | null;
  @Column('text', { name: 'email_key', nullable: true }) emailKey!: string | null;
  /** The keys that only its earlier revisions had, for erasure. */
  @Column('text', { name: 'former_keys', array: true, nullable: true }) formerKeys!:
    string[] | null;
  @Column('timestamptz', { name: 'erased_at', nullable: true }) erasedAt!: Date | null;
  @Column('json') content!: Order;
  @Column('json', { transformer: storedVerdict }) verdict!: Verdict;
  @Column('json', { nullable: true }) superseded!: Superseded[] | null;
  /** Its units by product, shipped ones too, whatever the catalogue's names are later. */
  @Column('json') reservations!: Units;
  /** Only ever added to, so an order can be shown as it was at any step. */
  @Column('json') history!: StoredEntry[];
}
