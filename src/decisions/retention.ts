import { Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { Settings } from '../config/settings.js';
import { BackgroundJobs } from '../database/background-jobs.js';
import { Database } from '../database/database.js';

const BATCH = 500;

/** By table, the time from which a row's age counts. A running backtest has none. */
const AGES = { decisions: 'created_at', backtests: 'finished_at', list_entries: 'expires_at' };

/** Deletes old decisions with their idempotency keys, old backtests and long expired list entries. */
@Injectable()
export class Retention implements OnApplicationBootstrap {
  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    private readonly jobs: BackgroundJobs,
  ) {}

  onApplicationBootstrap(): void {
    for (const [table, since] of Object.entries(AGES))
      this.jobs.every(5000, `delete old ${table}`, () => this.deleteBatch(table, since));
  }

  private async deleteBatch(table: string, since: string): Promise<boolean> {
    const [, deleted] = await this.database.query<[unknown, number]>(
      `DELETE FROM ordergate.${table} WHERE id = ANY (ARRAY(
         SELECT id FROM ordergate.${table} WHERE ${since} < now() - $1 * interval '24 hours'
         ORDER BY ${since} LIMIT $2 FOR UPDATE SKIP LOCKED))`,
      [this.settings.retentionDays, BATCH],
    );
    return deleted === BATCH;
  }
}
