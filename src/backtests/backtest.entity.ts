import { Column, Entity, PrimaryColumn } from '../database/own-typeorm.js';
import type { Policy } from '../domain/policy.js';
import type { BacktestState, ReportDto } from './backtest.dto.js';
import type { Position } from '../replay/decision-pages.js';

/** A job and its report. `Lease` keeps the columns that say who runs it. */
@Entity('backtests')
export class Backtest {
  @PrimaryColumn('uuid') id!: string;
  @Column('text') state!: BacktestState;
  @Column('json') policy!: Policy;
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
