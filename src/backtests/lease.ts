import type { Database } from '../database/database.js';
import { newId } from '../domain/id.js';
import type { BacktestState } from './backtest.dto.js';
import type { Checkpoint } from './run.js';

const NEXT_END = "now() + interval '4 seconds'";

/**
 * One replica's right to run one job. It is a row's columns and not a lock, so it holds no
 * connection, works through PgBouncer, and lapses by itself when its replica is killed.
 */
export class Lease {
  private constructor(
    private readonly database: Database,
    private readonly id: string,
    readonly backtestId: string,
    /** How many leases in a row, this one included, have got the job no further. */
    readonly stalls: number,
  ) {}

  /** Takes the oldest job that nobody is running. */
  static async take(database: Database): Promise<Lease | undefined> {
    const id = newId();
    const [[taken]] = await database.query<[{ id: string; stalls: number }[]]>(
      `UPDATE ordergate.backtests SET lease_id = $1, lease_ends_at = ${NEXT_END}, stalls = stalls + 1
       WHERE id = (
         SELECT id FROM ordergate.backtests
         WHERE state IN ('running', 'proposing') AND coalesce(lease_ends_at < now(), true)
         ORDER BY created_at LIMIT 1 FOR UPDATE SKIP LOCKED)
       RETURNING id, stalls`,
      [id],
    );
    return taken && new Lease(database, id, taken.id, taken.stalls);
  }

  /** Saves the work so far. False means that another replica has taken the job over. */
  renew(checkpoint: Checkpoint): Promise<boolean> {
    return this.save(
      checkpoint,
      `lease_ends_at = ${NEXT_END},
       stalls = CASE WHEN position::text = $4::json::text THEN stalls ELSE 0 END`,
    );
  }

  /** Lets the next replica go on at once. */
  async release(checkpoint: Checkpoint): Promise<void> {
    await this.save(checkpoint, 'lease_id = NULL, lease_ends_at = NULL, stalls = 0');
  }

  async finish(checkpoint: Checkpoint, state: BacktestState, error?: string): Promise<void> {
    await this.save(
      checkpoint,
      'lease_id = NULL, finished_at = now(), state = $5, error = $6, proposal = $7',
      [state, error ?? null, checkpoint.proposal ? JSON.stringify(checkpoint.proposal) : null],
    );
  }

  private async save(
    { report, position }: Checkpoint,
    changes: string,
    values: unknown[] = [],
  ): Promise<boolean> {
    const [, saved] = await this.database.query<[unknown, number]>(
      `UPDATE ordergate.backtests SET report = $3, position = $4, ${changes}
       WHERE id = $1 AND lease_id = $2`,
      [this.backtestId, this.id, JSON.stringify(report), JSON.stringify(position), ...values],
    );
    return saved === 1;
  }
}
