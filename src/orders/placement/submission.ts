import type { Units } from '../../domain/units.js';
import type { Decision } from '../../domain/verdict.js';
import type { Reading, Subject } from '../../facts/fact-kind.js';
import type { OrderRecord } from '../order.entity.js';

/** One way into the chain: what is judged, and what the verdict then does to the orders. */
export interface Submission extends Subject {
  /** Nothing, if the attempt is only to be recorded. */
  effectOf(decision: Decision, reading: Reading): Effect | undefined;
}

export interface Effect {
  /** The change to what is reserved. */
  stock: Units;
  /** The order as it is to be stored. `at` is the commit's time. */
  order(at: Date): OrderRecord;
}
