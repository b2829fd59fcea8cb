import { Injectable, Optional } from '@nestjs/common';
import { Batcher } from '../database/batcher.js';
import { Database } from '../database/database.js';
import type { Session } from '../database/pipeline.js';
import type { Facts } from '../domain/facts.js';
import { keysOf } from '../domain/order-keys.js';
import type { Policy } from '../domain/policy.js';
import { PaymentProvider } from '../payments/payment-provider.js';
import type { Attempt, Inquiry, Ledger, LockOptions, Reading, Subject } from './fact-kind.js';
import { askAll, type Answer, type FactQuery } from './fact-query.js';
import { FACT_KINDS } from './kinds.js';

const MAX_QUERIES = 256;

// These ask nobody outside, so running them on a guess has no effect.
const SELF_CONTAINED = new Set([
  'InventoryCheck',
  'PaymentValidation',
  'FraudDetection',
  'AddressValidation',
  'CustomRules',
]);

/** Today's facts: gathers them for the chain, and confirms them for the commit. */
@Injectable()
export class FactsService {
  private readonly kinds = FACT_KINDS.map((Kind) => new Kind());
  private readonly reads = this.newBatcher();
  private readonly waits = this.newBatcher();

  constructor(
    private readonly database: Database,
    @Optional() private readonly provider?: PaymentProvider,
  ) {}

  /** Gives a function that gathers the facts for one request, afresh each time that it is called. */
  open({ chain }: Policy, { willCommit = true } = {}): (subject: Subject) => Promise<Reading> {
    let made: Map<string, unknown> | undefined;
    const inquiry: Inquiry = {
      provider: this.provider,
      willCommit,
      ask: <Rows>(query: FactQuery) => this.reads.add(query) as Promise<Answer<Rows>>,
      wait: <Rows>(query: FactQuery) => this.waits.add(query) as Promise<Answer<Rows>>,
      once: <Value>(name: string, make: () => Value) => {
        if (!(made ??= new Map()).has(name)) made.set(name, make());
        return made.get(name) as Value;
      },
    };
    const asksNobody = !this.provider && chain.every(({ handler }) => SELF_CONTAINED.has(handler));
    let isFirst = willCommit;
    return (subject) => {
      const mayGuess = !isFirst || subject.standing ? 'nothing' : asksNobody ? 'all' : 'history';
      isFirst = false;
      return this.gather(subject, inquiry, mayGuess);
    };
  }

  /** Locks what the batch rests on, until the transaction ends, and says which attempts still hold. */
  async confirm(
    session: Session,
    batch: readonly Attempt[],
    options: LockOptions,
  ): Promise<{ now: Date; holds: boolean[] }> {
    const asked = this.kinds.flatMap((kind) => kind.confirm?.(batch, options) ?? []);
    const keys = [...new Set(asked.flatMap(({ locks = [] }) => locks))];
    const [{ now }, ...answers] = (await askAll(session, [
      { name: 'lock_keys', questions: keys },
      ...asked.map(({ query }) => query),
    ])) as [Answer<unknown>, ...Answer<unknown>[]];
    const ledgers = answers.map((answer, index) => asked[index]!.ledger(answer));
    return { now: new Date(now), holds: batch.map((attempt) => admit(attempt, ledgers)) };
  }

  /** Adds each kind's columns to the row of an attempt's decision. */
  fillRow(row: object, attempt: Attempt): object {
    for (const kind of this.kinds) Object.assign(row, kind.columns?.(attempt));
    return row;
  }

  private newBatcher(): Batcher<FactQuery, Answer<unknown>> {
    return new Batcher(
      (queries) => this.database.pipeline.use((session) => askAll(session, queries)),
      MAX_QUERIES,
    );
  }

  private async gather(
    subject: Subject,
    inquiry: Inquiry,
    mayGuess: Reading['mayGuess'],
  ): Promise<Reading> {
    const now = new Date();
    const reading: Reading = {
      subject,
      inquiry,
      mayGuess,
      facts: { now } as Facts,
      recorded: { now: now.toISOString(), products: null, listed: [], velocity: [] },
      keys: keysOf(subject.order),
      onNewKeys: [],
      guessed: [],
    };
    if (subject.currencyAssumed) reading.recorded.currencyAssumed = true;
    const parts = this.kinds.map((kind) => kind.read(reading));
    const mustWait = parts.some((part) => part instanceof Promise);
    const read = mustWait ? await Promise.all(parts.map((part) => Promise.resolve(part))) : parts;
    Object.assign(reading.facts, ...read);
    return reading;
  }
}

function admit(attempt: Attempt, ledgers: Ledger[]): boolean {
  if (!ledgers.every((ledger) => ledger.holds(attempt))) return false;
  for (const ledger of ledgers) ledger.admit?.(attempt);
  return true;
}
