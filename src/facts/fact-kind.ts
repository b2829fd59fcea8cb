import type { Facts, RecordedFacts } from '../domain/facts.js';
import type { Occasion } from '../domain/occasion.js';
import type { OrderKeys } from '../domain/order-keys.js';
import type { Order } from '../domain/order.js';
import type { Units } from '../domain/units.js';
import type { PaymentProvider } from '../payments/payment-provider.js';
import type { Answer, FactQuery } from './fact-query.js';
import type { Sighting } from './velocity/sighting.js';

/**
 * One kind of fact that orders are judged on, and all that there is to say about it: how it is read
 * and recorded, whether it still holds under the commit's lock, and how a replay gets it back. A new
 * kind is a file beside this one, a line in `kinds.ts`, and a migration for its SQL function.
 */
export interface FactKind {
  /** Gives this kind's part of `Facts`, and puts what it tells the handlers in `reading.recorded`. */
  read(reading: Reading): Partial<Facts> | Promise<Partial<Facts>>;
  /** Says what the commit must lock and ask for these attempts. */
  confirm?(batch: readonly Attempt[], options: LockOptions): Confirmation | undefined;
  /** Columns of the decision's row, by which later orders find this attempt. */
  columns?(attempt: Attempt): object;
  /** Gives the same part of `Facts` from the record, and asks nobody. */
  replay?(replaying: Replaying): Partial<Facts>;
  /** For a kind that rests on earlier orders: told of each past order once it has been judged. */
  remember?(past: PastOrder): void;
}

/** What is to be judged. */
export interface Subject {
  order: Order;
  /** The caller named no currency, so the order took the policy's first. */
  currencyAssumed?: boolean;
  /** What nobody else may hold, written by `claimOn`. */
  claims: string[];
  /** Those of them that were found free just now. Only the commit looks again. */
  foundFree?: string[];
  occasion?: Occasion;
  /** The stored order that a replacement or a payment is about. */
  standing?: Standing;
}

export interface Standing {
  id: string;
  /** The length of its history, which every change adds to. */
  steps: number;
  isErased: boolean;
  paymentId: string | null;
  /** What it holds of the stock. */
  reserved: Units;
}

/** One gathering of the facts for a subject. */
export interface Reading {
  readonly subject: Subject;
  readonly facts: Facts;
  /** A handler that ran out of time may still answer, so members are replaced and never changed. */
  readonly recorded: RecordedFacts;
  readonly inquiry: Inquiry;
  /** Who and what the order comes from. The payment provider may correct its card. */
  keys: OrderKeys;
  /** The provider's payment that the order would rest on. */
  paymentId?: string;
  /** Settles once `keys` are final. */
  keysSettled?: () => Promise<unknown>;
  /** What must be read again if `keys` change. */
  readonly onNewKeys: (() => Promise<unknown>)[];
  /**
   * What may be assumed in place of being read, since a commit follows to confirm it. `history` is
   * that no key was seen before; `all` needs a chain that asks nobody about a repeated request.
   */
  readonly mayGuess: 'nothing' | 'history' | 'all';
  /** The kinds that did. */
  readonly guessed: FactKind[];
}

/** What lasts for a whole request, however often its order is judged. */
export interface Inquiry {
  readonly provider?: PaymentProvider;
  /** False in a dry run. */
  readonly willCommit: boolean;
  /** Asks the database, in one round trip with whatever else is asked at this moment. */
  ask<Rows>(query: FactQuery): Promise<Answer<Rows>>;
  /** The same for a query that waits for a lock, which no other reading must queue behind. */
  wait<Rows>(query: FactQuery): Promise<Answer<Rows>>;
  /** Makes a value once. */
  once<Value>(name: string, make: () => Value): Value;
}

/** A judged order at the commit. */
export interface Attempt {
  reading: Reading;
  /** The facts as they were when the verdict was given. A ledger may bring them up to date. */
  recorded: RecordedFacts;
  /** Whether an order will be stored. A refused attempt is only recorded. */
  isStored: boolean;
  /** All that the stored order asks for, where its lines are judged. */
  units: Units;
  /** The change to what is reserved. */
  stock: Units;
}

export interface LockOptions {
  /** A first try waited too long for a row: pass over those that are locked. */
  skipLocked: boolean;
}

export interface Confirmation<Rows = unknown> {
  /** Keys to lock across replicas, which is done before any kind's query. */
  locks?: string[];
  query: FactQuery;
  ledger(answer: Answer<Rows>): Ledger;
}

/** A batch's locked facts, kept up to date as its attempts are admitted one by one. */
export interface Ledger {
  /** Whether the verdict would be the same. It judges nothing: if not, the handlers do, again. */
  holds(attempt: Attempt): boolean;
  admit?(attempt: Attempt): void;
}

/** An order that was judged before, or is in a file. */
export interface PastOrder extends Sighting {
  content: Order;
  facts: RecordedFacts;
}

/** Why the record cannot answer what a handler asked. */
export type Lack = 'answerNotRecorded' | 'paymentNotRecorded';

/** One judging of a past order. */
export interface Replaying {
  readonly past: PastOrder;
  /** The attempts before this one, from a moment on, oldest first. */
  earlier(since: number): AsyncIterable<Sighting[]> | Iterable<Sighting[]>;
  lack?: Lack;
  /** Set by a kind that must first read further back. The order is then judged again. */
  catchUp?: () => Promise<void>;
}
