import { Column, Entity, PrimaryColumn } from '../database/own-typeorm.js';
import type { Policy } from '../domain/policy.js';

export const POLICY_SOURCES = ['default', 'file', 'api'] as const;
export type PolicySource = (typeof POLICY_SOURCES)[number];

/** Never changed once stored: decisions name it. */
@Entity('policies')
export class PolicyVersion {
  @PrimaryColumn('integer') version!: number;
  @Column('json') policy!: Policy;
  @Column('text') source!: PolicySource;
  @Column('text') author!: string;
  @Column('timestamptz', { name: 'created_at' }) createdAt!: Date;
}
