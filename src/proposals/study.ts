import type { VelocityLimit } from '../domain/facts.js';
import { AttemptLog } from '../facts/velocity/attempt-log.js';
import type { Sighting } from '../facts/velocity/sighting.js';
import type { Draft } from './draft.js';
import type { Pause } from './past-orders.js';
import { isGood, type Sample } from './samples.js';

const ORDERS_BETWEEN_PAUSES = 256;
const FIRST_SWEEP = 10_000;

export interface Terms {
  /** The share of good orders that may be held. */
  reviewRate: number;
  /** Whether there are orders enough to place a limit by. */
  learnsLimits: boolean;
  pause?: Pause;
}

/** One thing that is learnt about a shop. */
export type Lesson = (study: Study, draft: Draft) => void | Promise<void>;

/** The orders that one policy is learnt from, which are the first of `attempts`, or all. */
export class Study {
  readonly good: Sample[];
  /** The orders that the lessons so far would hold or refuse. */
  readonly stopped = new Set<Sample>();

  constructor(
    readonly orders: Sample[],
    private readonly attempts: Sighting[],
    readonly terms: Terms,
  ) {
    this.good = orders.filter(isGood);
  }

  /** How many good orders have this finding. */
  countWith(code: string): number {
    return this.good.reduce((sum, { codes }) => sum + Number(codes.includes(code)), 0);
  }

  stop(isStopped: (order: Sample, index: number) => boolean): void {
    this.orders.forEach((order, index) => isStopped(order, index) && this.stopped.add(order));
  }

  /** What a velocity rule counts for each of `orders`, up to one more than its `max`. */
  async count(limit: VelocityLimit): Promise<Uint16Array> {
    const log = new AttemptLog(limit);
    const counts = new Uint16Array(this.orders.length);
    let [next, untilSweep] = [0, FIRST_SWEEP];
    for (const attempt of this.attempts) {
      if (attempt === this.orders[next]?.attempt) {
        counts[next++] = log.count(attempt);
        if (next % ORDERS_BETWEEN_PAUSES === 0) await this.terms.pause?.();
      }
      if (next === counts.length) break;
      log.add(attempt);
      if (--untilSweep === 0) untilSweep = FIRST_SWEEP + 4 * log.forget(attempt.at);
    }
    return counts;
  }
}
