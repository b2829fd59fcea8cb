import { Injectable, Optional } from '@nestjs/common';
import { Batcher } from '../../database/batcher.js';
import { isDatabaseAway, unstorableText } from '../../database/database-errors.js';
import { Database } from '../../database/database.js';
import type { Session } from '../../database/pipeline.js';
import { Problem } from '../../domain/problem.js';
import { sumOfUnits } from '../../domain/units.js';
import { codesOf, type Decision } from '../../domain/verdict.js';
import type { Attempt, Reading } from '../../facts/fact-kind.js';
import { FactsService } from '../../facts/facts.service.js';
import { Log } from '../../observability/log.js';
import { Metrics } from '../../observability/metrics.js';
import { OrderEvents } from '../order-events.js';
import type { OrderRecord } from '../order.entity.js';
import type { Requester } from './idempotency.js';
import type { Effect } from './submission.js';

// An order takes up to nine advisory locks, and PostgreSQL's table of them is small and shared.
const MAX_BATCH = 64;

interface Judged {
  requester: Requester;
  reading: Reading;
  decision: Decision;
  effect?: Effect;
}

type Waiting = Judged & Attempt;

interface Written {
  attempt: Waiting;
  /** Absent when the attempt was rejected. */
  order?: OrderRecord;
}

/** Commits the orders that arrive together in one transaction, and so with one flush to disk. */
@Injectable()
export class OrderStore {
  private readonly batcher = new Batcher(
    (batch: Waiting[]) => this.database.pipeline.use((session) => this.commitAll(session, batch)),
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
  async commit({ requester, reading, decision, effect }: Judged): Promise<Written | undefined> {
    const [recorded, isStored, stock] = [{ ...reading.recorded }, !!effect, effect?.stock ?? []];
    const attempt = { requester, reading, decision, effect, recorded, isStored, stock };
    try {
      return await this.batcher.add(attempt);
    } catch (error) {
      if (isDatabaseAway(error)) throw error;
      const unstorable = unstorableText(error);
      if (unstorable) throw unstorable;
      this.log.error('An order could not be written.', error, { decisionId: decision.decisionId });
      const detail = 'The database refused this order. Nothing was stored.';
      throw new Problem('database-unavailable', detail);
    }
  }

  private async commitAll(session: Session, batch: Waiting[]): Promise<(Written | undefined)[]> {
    const started = performance.now();
    const [, { now, holds }] = await session.together(() => [
      session.query('BEGIN ISOLATION LEVEL READ COMMITTED'),
      this.facts.confirm(session, batch, { skipLocked: false }),
    ]);
    const results = batch.map((attempt, index) =>
      holds[index] ? { attempt, order: attempt.effect?.order(now) } : undefined,
    );
    const written = results.filter((result) => result !== undefined);
    // If a write fails, PostgreSQL turns the COMMIT behind it into a rollback.
    await session.together(() => [...this.write(session, now, written), session.query('COMMIT')]);
    this.metrics.timeCommit(batch.length, performance.now() - started);
    return results;
  }

  private write(session: Session, at: Date, written: Written[]): unknown[] {
    const linesOf = (pick: (attempt: Waiting) => object): string =>
      written.map(({ attempt }) => JSON.stringify(pick(attempt))).join('\n');
    const events = written.flatMap(({ order }) => (order ? { orderId: order.id, step: 0 } : []));
    return [
      events.length > 0 && this.events?.record(session, events),
      session.query('SELECT ordergate.write_attempts($1, $2, $3, $4, $5, $6)', [
        at.toISOString(),
        JSON.stringify(written.map((one) => this.facts.fillRow(rowOf(one), one.attempt))),
        linesOf(({ reading }) => reading.subject.order),
        linesOf(({ decision: { decisionId, ...verdict } }) => verdict),
        linesOf(({ recorded }) => recorded),
        JSON.stringify(sumOfUnits(written.flatMap(({ attempt }) => attempt.stock))),
      ]),
    ];
  }
}

/** What `write_attempts` in the database takes of an attempt, besides its documents. */
function rowOf({ attempt: { requester, reading, decision }, order }: Written): object {
  const judged = reading.subject.order;
  return {
    id: decision.decisionId,
    outcome: decision.outcome,
    codes: codesOf(decision),
    reference: judged.reference,
    caller: requester.caller,
    idempotency_key: requester.idempotency?.scopedKey,
    request_hash: requester.idempotency?.requestHash,
    order_id: order?.id,
    review_expires_at: order?.reviewExpiresAt ?? undefined,
    payment_id: order?.paymentId ?? undefined,
    order_content: order?.content === judged ? undefined : order?.content,
    reservations: order?.reservations,
    history: order?.history,
  };
}
