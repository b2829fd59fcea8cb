import { Injectable } from '@nestjs/common';
import { setTimeout as sleep } from 'node:timers/promises';
import { Database } from '../database/database.js';
import { Problem } from '../domain/problem.js';

// Shopify waits 5 s for its answer.
const PATIENCE_MS = 4000;

/** How far one of a platform's orders has been followed. */
export interface Followed {
  orderId: string | null;
  /** The platform's time of the latest version that was applied. */
  updatedAt: Date | null;
  /** Of the content that was last judged. */
  contentHash: string | null;
}

/** Lets the deliveries for one order take turns, across replicas and with no connection held. */
@Injectable()
export class SyncState {
  constructor(private readonly database: Database) {}

  /** What `work` has written to `followed` is kept, even if it then fails. */
  async inTurn<Result>(
    key: string,
    work: (followed: Followed) => Promise<Result>,
  ): Promise<Result> {
    const followed = await this.lease(key);
    try {
      return await work(followed);
    } finally {
      await this.database.query(
        `UPDATE ordergate.platform_orders
         SET order_id = $2, updated_at = $3, content_hash = $4, leased_until = NULL WHERE key = $1`,
        [key, followed.orderId, followed.updatedAt, followed.contentHash],
      );
    }
  }

  private async lease(key: string): Promise<Followed> {
    const deadline = performance.now() + PATIENCE_MS;
    while (performance.now() < deadline) {
      const [followed] = await this.database.query<Followed[]>(
        `INSERT INTO ordergate.platform_orders AS p (key, leased_until)
         VALUES ($1, now() + interval '90 seconds')
         ON CONFLICT (key) DO UPDATE SET leased_until = excluded.leased_until
           WHERE coalesce(p.leased_until < now(), true)
         RETURNING order_id AS "orderId", updated_at AS "updatedAt", content_hash AS "contentHash"`,
        [key],
      );
      if (followed) return followed;
      await sleep(25);
    }
    throw new Problem('overloaded', 'Another delivery for this order is still being handled.');
  }
}
