import { Column, Entity, PrimaryColumn } from '../database/own-typeorm.js';
import type { Occasion } from '../domain/occasion.js';
import type { OrderKeys } from '../domain/order-keys.js';
import type { Order } from '../domain/order.js';
import type { RecordedFacts } from '../domain/facts.js';
import type { Outcome, Verdict } from '../domain/verdict.js';
import { storedVerdict } from './stored-verdict.js';

export const LABELS = ['fraud', 'legitimate'] as const;
export type Label = (typeof LABELS)[number];

/** One attempt to place an order, whatever came of it. */
@Entity('decisions')
export class DecisionRecord {
  @PrimaryColumn('uuid') id!: string;
  /** By `createdAt` and then `seq`, attempts that share a key are in the order they were counted. */
  @Column('bigint') seq!: string;
  @Column('timestamptz', { name: 'created_at' }) createdAt!: Date;
  @Column('text') outcome!: Outcome;
  @Column('text', { array: true, nullable: true }) codes!: string[] | null;
  @Column('uuid', { name: 'order_id', nullable: true }) orderId!: string | null;
  /** Absent on an order's first decision. */
  @Column('text', { nullable: true }) occasion!: Occasion['kind'] | null;
  /** On a later one: the step of the order's history that its answer showed. */
  @Column('integer', { nullable: true }) step!: number | null;
  @Column('text', { nullable: true }) reference!: string | null;
  @Column('text') caller!: string;
  @Column('text', { name: 'idempotency_key', nullable: true }) idempotencyKey!: string | null;
  @Column('text', { name: 'request_hash', nullable: true }) requestHash!: string | null;
  @Column('text', { name: 'ip_key', nullable: true }) ipKey!: string | null;
  @Column('text', { name: 'email_key', nullable: true }) emailKey!: string | null;
  @Column('text', { name: 'card_key', nullable: true }) cardKey!: string | null;
  @Column('text', { name: 'card_digits_key', nullable: true }) cardDigitsKey!: string | null;
  @Column('text', { name: 'device_key', nullable: true }) deviceKey!: string | null;
  @Column('text', { name: 'customer_key', nullable: true }) customerKey!: string | null;
  @Column('text', { name: 'address_key', nullable: true }) addressKey!: string | null;
  @Column('text', { nullable: true }) label!: Label | null;
  @Column('timestamptz', { name: 'erased_at', nullable: true }) erasedAt!: Date | null;
  @Column('json') content!: Order;
  @Column('json', { transformer: storedVerdict }) verdict!: Verdict;
  @Column('json') facts!: RecordedFacts;
}

export function recordedKeys(record: DecisionRecord): OrderKeys {
  return {
    ip: record.ipKey ?? undefined,
    email: record.emailKey ?? undefined,
    card: record.cardKey ?? undefined,
    device: record.deviceKey ?? undefined,
    customer: record.customerKey ?? undefined,
    address: record.addressKey ?? undefined,
  };
}
