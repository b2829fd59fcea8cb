import { Injectable, Optional } from '@nestjs/common';
import { sumByProduct } from '../../catalog/stock.js';
import { Batcher } from '../../database/batcher.js';
import { Database } from '../../database/database.js';
import type { Session } from '../../database/pipeline.js';
import { Metrics } from '../../observability/metrics.js';
import { listsToRead } from '../intake/list-matches.js';
import { sightingsToRead, type VelocityQuestion } from '../intake/sightings.js';
import { OrderEvents } from '../order-events.js';
import type { OrderRecord } from '../order.entity.js';
import { attemptRow, claimsOf, orderRecordOf, type Attempt } from './attempt.js';
import { Ledger, type LockedFacts } from './ledger.js';

// An order takes up to nine advisory locks, and PostgreSQL's table of them is small and shared.
const MAX_BATCH = 64;

interface Admitted {
  attempt: Attempt;
  /** Absent when the attempt was rejected. */
  order?: OrderRecord;
}

/** `stale`: nothing was written, because another order changed a fact that this one was judged on. */
export type CommitResult = Admitted | 'stale';

/** Commits the orders that arrive together in one transaction, and so with one flush to disk. */
@Injectable()
export class OrderStore {
  private readonly batcher = new Batcher(
    (batch: Attempt[]) => this.database.pipeline.use((session) => this.commitAll(session, batch)),
    MAX_BATCH,
  );

  constructor(
    private readonly database: Database,
    private readonly metrics: Metrics,
    @Optional() private readonly events?: OrderEvents,
  ) {}

  /** Resolves only once the commit is durable. */
  commit(attempt: Attempt): Promise<CommitResult> {
    return this.batcher.add(attempt);
  }

  private async commitAll(session: Session, batch: Attempt[]): Promise<CommitResult[]> {
    const started = performance.now();
    const ledger = await this.beginAndLock(session, batch);
    const results = batch.map((waiting): CommitResult => {
      const attempt = ledger.admit(waiting);
      return attempt ? { attempt, order: orderRecordOf(attempt, ledger.now) } : 'stale';
    });
    const admitted = results.filter((result) => result !== 'stale');
    await this.writeAndCommit(session, ledger.now, admitted);
    this.metrics.timeCommit(batch.length, performance.now() - started);
    return results;
  }

  private async beginAndLock(session: Session, batch: Attempt[]): Promise<Ledger> {
    const [keys, claims, skus] = [[], [], []] as [string[], string[], string[]];
    const questions: VelocityQuestion[] = [];
    for (const attempt of batch) {
      keys.push(...Object.values(attempt.keys).filter(isPresent));
      claims.push(...claimsOf(attempt));
      for (const [key] of attempt.placement?.reservations ?? []) skus.push(key);
      for (const limit of attempt.facts.velocity) questions.push({ limit, keys: attempt.keys });
    }
    const guesses = batch.map(({ guessed }) => guessed).filter(isPresent);
    const [, [{ facts }]] = await session.together(() => [
      session.query('BEGIN ISOLATION LEVEL READ COMMITTED'),
      session.query<[{ facts: LockedFacts }]>(
        'SELECT ordergate.lock_facts($1, $2, $3, $4, $5, $6) AS facts',
        [keys, claims, skus, sightingsToRead(questions), ...listsToRead(guesses)],
      ),
    ]);
    return new Ledger(facts);
  }

  private async writeAndCommit(session: Session, at: Date, admitted: Admitted[]): Promise<void> {
    const orders = admitted.map(({ order }) => order).filter(isPresent);
    const { keys, quantities } = sumByProduct(orders.flatMap(({ reservations }) => reservations));
    const linesOf = (member: 'order' | 'verdict' | 'facts'): string =>
      admitted.map(({ attempt }) => JSON.stringify(attempt[member])).join('\n');
    const rows = [
      at,
      JSON.stringify(admitted.map(({ attempt, order }) => attemptRow(attempt, order))),
      linesOf('order'),
      linesOf('verdict'),
      linesOf('facts'),
      keys,
      quantities,
    ];
    const events = orders.map(({ id }) => ({ orderId: id, step: 0 }));
    // If a write fails, PostgreSQL turns the COMMIT behind it into a rollback.
    await session.together(() => [
      events.length > 0 && this.events?.record(session, events),
      session.query('SELECT ordergate.write_orders($1, $2, $3, $4, $5, $6, $7)', rows),
      session.query('COMMIT'),
    ]);
  }
}

function isPresent<Value>(value: Value | undefined): value is Value {
  return value !== undefined;
}
