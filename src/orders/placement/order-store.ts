import { Injectable, Optional } from '@nestjs/common';
import { Batcher } from '../../database/batcher.js';
import { isDatabaseAway, isLockTimeout, unstorableText } from '../../database/database-errors.js';
import { Database } from '../../database/database.js';
import type { Session } from '../../database/pipeline.js';
import { Problem } from '../../domain/problem.js';
import { sumOfUnits } from '../../domain/units.js';
import type { LockOptions } from '../../facts/fact-kind.js';
import { FactsService } from '../../facts/facts.service.js';
import { Log } from '../../observability/log.js';
import { Metrics } from '../../observability/metrics.js';
import { eventsOf, saveOrders } from '../life/save-orders.js';
import { OrderEvents } from '../order-events.js';
import { attemptOf, rowOf, writtenOf, type Judged, type Waiting, type Written } from './attempt.js';

// An order takes up to ten advisory locks, and PostgreSQL's table of them is small and shared.
const MAX_BATCH = 64;

/** Commits the orders that arrive together in one transaction, and so with one flush to disk. */
@Injectable()
export class OrderStore {
  private readonly batcher = new Batcher(
    (batch: Waiting[]) =>
      this.commitAll(batch, { skipLocked: false }).catch((error: unknown) => {
        if (!isLockTimeout(error)) throw error;
        return this.commitAll(batch, { skipLocked: true });
      }),
    MAX_BATCH,
  );

  constructor(
    private readonly database: Database,
    private readonly facts: FactsService,
    private readonly metrics: Metrics,
    private readonly log: Log,
    @Optional() private readonly events?: OrderEvents,
  ) {}

  /** Resolves once the commit is durable; with nothing, if a fact has changed since the verdict. */
  async commit(judged: Judged): Promise<Written | undefined> {
    try {
      const written = await this.batcher.add(attemptOf(judged));
      if (written) this.metrics.countDecision(judged.decision);
      return written;
    } catch (error) {
      if (isDatabaseAway(error)) throw error;
      const unstorable = unstorableText(error);
      if (unstorable) throw unstorable;
      const { decisionId } = judged.decision;
      this.log.error('An order could not be written.', error, { decisionId });
      const detail = 'The database refused this order. Nothing was stored.';
      throw new Problem('database-unavailable', detail);
    }
  }

  private commitAll(batch: Waiting[], options: LockOptions): Promise<(Written | undefined)[]> {
    return this.database.pipeline.use(async (session) => {
      const started = performance.now();
      const [, { now, holds }] = await session.together(() => [
        session.query('BEGIN ISOLATION LEVEL READ COMMITTED'),
        this.facts.confirm(session, batch, options),
      ]);
      const results = batch.map((one, index) => (holds[index] ? writtenOf(one, now) : undefined));
      const written = results.filter((result) => result !== undefined);
      // If a write fails, PostgreSQL turns the COMMIT behind it into a rollback.
      await session.together(() => [...this.write(session, now, written), session.query('COMMIT')]);
      this.metrics.timeCommit(batch.length, performance.now() - started);
      return results;
    });
  }

  private write(session: Session, at: Date, written: Written[]): unknown[] {
    const linesOf = (pick: (attempt: Waiting) => string): string =>
      written.map(({ attempt }) => pick(attempt)).join('\n');
    const changes = written.flatMap(({ change }) => change ?? []);
    const revised = changes.flatMap(({ before, order }) => (before ? order : []));
    return [
      changes.length > 0 && this.events?.record(session, changes.flatMap(eventsOf)),
      revised.length > 0 && saveOrders(session, revised),
      session.query('SELECT ordergate.write_attempts($1, $2, $3, $4, $5, $6)', [
        at.toISOString(),
        JSON.stringify(written.map((one) => this.facts.fillRow(rowOf(one), one.attempt))),
        linesOf(({ json }) => json.content),
        linesOf(({ json }) => json.verdict),
        linesOf(({ recorded }) => JSON.stringify(recorded)),
        JSON.stringify(sumOfUnits(written.flatMap(({ attempt }) => attempt.stock))),
      ]),
    ];
  }
}
