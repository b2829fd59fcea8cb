import { Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { Settings } from '../config/settings.js';
import { BackgroundJobs } from '../database/background-jobs.js';
import { Database } from '../database/database.js';

const BATCH = 500;

/** Deletes old decisions, and with them their idempotency keys. Orders stay. */
@Injectable()
export class Retention implements OnApplicationBootstrap {
  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    private readonly jobs: BackgroundJobs,
  ) {}

  onApplicationBootstrap(): void {
    this.jobs.every(5000, 'delete old decisions', () => this.deleteBatch());
  }

  private async deleteBatch(): Promise<boolean> {
    const [, deleted] = await this.database.query<[unknown, number]>(
      `DELETE FROM ordergate.decisions WHERE id = ANY (ARRAY(
         SELECT id FROM ordergate.decisions WHERE created_at < now() - $1 * interval '24 hours'
         ORDER BY created_at LIMIT $2 FOR UPDATE SKIP LOCKED))`,
      [this.settings.retentionDays, BATCH],
    );
    return deleted === BATCH;
  }
}
