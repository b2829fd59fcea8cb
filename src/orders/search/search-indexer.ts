import { Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { BackgroundJobs } from '../../database/background-jobs.js';
import { Database } from '../../database/database.js';
import { EntryStore } from './entry-store.js';

/** Above this many orders a second, placement gets the machine to itself. */
const RUSH = 200;
const PATIENCE_MS = 2000;

/** An order is stamped before it commits, so the first pass can overtake it. None takes this long. */
const SETTLED = '5 min';

/** Keeps the search's index up with the orders, so that placing one need not write to it. */
@Injectable()
export class SearchIndexer implements OnApplicationBootstrap {
  private lastArriving = 0;

  constructor(
    private readonly database: Database,
    private readonly entries: EntryStore,
    private readonly jobs: BackgroundJobs,
  ) {}

  onApplicationBootstrap(): void {
    this.jobs.every(2000, 'index orders for search', () => this.indexSome());
  }

  /** Before a search. False if older orders are still waiting; the newest never are. */
  async catchUp(): Promise<boolean> {
    const deadline = Date.now() + PATIENCE_MS;
    let isBehind = true;
    while (isBehind && Date.now() < deadline) {
      isBehind = (await this.entries.renewChanged()) || (await this.entries.advance('first'));
    }
    await this.entries.addNewest();
    return !isBehind;
  }

  /** True if it may go on at once: there is more, and no order is arriving. */
  private async indexSome(): Promise<boolean> {
    if (await this.entries.renewChanged()) return true;
    const [arriving, earlier] = [await this.countArriving(), this.lastArriving];
    this.lastArriving = arriving;
    // A lull does not end a rush: that takes two calm looks.
    if (Math.max(arriving, earlier) > RUSH) return false;
    const hasMore =
      (await this.entries.advance('first')) || (await this.entries.advance('second', SETTLED));
    return hasMore && arriving === 0;
  }

  private async countArriving(): Promise<number> {
    const orders = await this.database.query<unknown[]>(
      `SELECT FROM ordergate.orders WHERE created_at > now() - interval '1 s'
       ORDER BY created_at LIMIT ${RUSH + 1}`,
    );
    return orders.length;
  }
}
