import { Column, Entity, PrimaryColumn } from '../database/own-typeorm.js';
import type { Policy } from '../domain/policy.js';
import type { Proposal } from '../proposals/proposal.js';
import type { BacktestState, ReportDto } from './backtest.dto.js';
import type { Position } from '../replay/decision-pages.js';

/** A job and its report. `Lease` keeps the columns that say who runs it. */
@Entity('backtests')
export class Backtest {
  @PrimaryColumn('uuid') id!: string;
  /** A proposal is `proposing` while it runs, so that a replica which knows none leaves it alone. */
  @Column('text') state!: BacktestState | 'proposing';
  /** The candidate, or the policy that a proposal starts from. */
  @Column('json') policy!: Policy;
  /** Only a proposal has one. Its `report` is the backtest of the policy that it proposes. */
  @Column('float8', { name: 'review_rate', nullable: true }) reviewRate!: number | null;
  @Column('json', { nullable: true }) proposal!: Proposal | null;
  @Column('timestamptz', { name: 'period_from', nullable: true }) from!: Date | null;
  @Column('timestamptz', { name: 'period_to' }) to!: Date;
  @Column('integer') total!: number;
  @Column('json') report!: ReportDto;
  /** The last decision that `report` holds. Whoever takes the job up goes on after it. */
  @Column('json') position!: Position;
  @Column('text', { nullable: true }) error!: string | null;
  @Column('text') author!: string;
  @Column('timestamptz', { name: 'created_at' }) createdAt!: Date;
  @Column('timestamptz', { name: 'finished_at', nullable: true }) finishedAt!: Date | null;
}
