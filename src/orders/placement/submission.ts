import type { Order } from '../../domain/order.js';
import type { Policy } from '../../domain/policy.js';
import type { Units } from '../../domain/units.js';
import type { Decision } from '../../domain/verdict.js';
import type { Reading, Subject } from '../../facts/fact-kind.js';
import type { OrderRecord } from '../order.entity.js';

/** One way into the chain: what is judged, and what the verdict then does to the orders. */
export interface Submission extends Subject {
  /** The stored order that it is about. */
  before?: OrderRecord;
  /** The order exists whatever we say, so even a verdict with a link unavailable is recorded. */
  isAdvisory?: boolean;
  /** Nothing, if the attempt is only to be recorded. */
  effectOf(decision: Decision, reading: Reading): Effect | undefined;
}

export interface Effect {
  /** All that the order asks for, where that is judged anew. */
  units: Units;
  /** The change to what is reserved. */
  stock: Units;
  /** The order as it is to be stored. `at` is the commit's time. */
  order(at: Date): OrderRecord;
}

/** Who submits, and under which policy. */
export interface Setting {
  actor: string;
  policy: Policy;
}

/** An order's content, as a caller sent it. */
export interface Sent {
  order: Order;
  currencyAssumed: boolean;
  isAdvisory: boolean;
}
