import { durationMs } from '../../domain/duration.js';
import type { VelocityLimit } from '../../domain/facts.js';
import type { OrderKeys } from '../../domain/order-keys.js';

/** An attempt, as far as velocity cares. */
export interface Sighting {
  /** Milliseconds since the epoch. */
  at: number;
  keys: OrderKeys;
}

/** What a log keeps of an attempt: its time, and its key of the `distinct` kind. */
export type Mark = [at: number, counted?: string | null];

// Bounds the cost of a key that is seen very often with the same few cards.
const DISTINCT_LOOKBACK = 1000;

/** How many of a key's latest attempts can bear on the limit. */
export function depthOf({ distinct, max }: VelocityLimit): number {
  return distinct ? max + DISTINCT_LOOKBACK : max;
}

/** A missing key counts against nobody. */
export function appliesTo({ by, distinct }: VelocityLimit, keys: OrderKeys): boolean {
  return keys[by] !== undefined && (distinct === undefined || keys[distinct] !== undefined);
}

export function isExceeded({ max }: VelocityLimit, count: number): boolean {
  return count > max;
}

/** Limits that differ only in `max` have the same name. */
export function nameOf({ by, distinct, window }: VelocityLimit): string {
  return `${by} ${distinct} ${window}`;
}

/** The attempts that bear on one limit, by key. Live orders, backtests and files all count here. */
export class AttemptLog {
  private readonly windowMs: number;

  constructor(
    readonly limit: VelocityLimit,
    /** Each key's attempts, oldest first. */
    private readonly marks = new Map<string, Mark[]>(),
  ) {
    this.windowMs = durationMs(limit.window);
    if (!(this.windowMs + limit.max >= 0)) throw new RangeError('This is not a velocity limit.');
  }

  /** Add them oldest first. */
  add({ at, keys }: Sighting): void {
    const { by, distinct } = this.limit;
    const key = keys[by];
    if (key === undefined) return;
    const mark: Mark = distinct ? [at, keys[distinct]] : [at];
    if (!this.marks.get(key)?.push(mark)) this.marks.set(key, [mark]);
  }

  /** Counts an attempt together with the earlier ones, and stops once `max` is passed. */
  count({ at, keys }: Sighting, limit = this.limit): number {
    if (!appliesTo(limit, keys)) return 0;
    const { by, distinct } = limit;
    const earlier = this.marks.get(keys[by]!);
    if (!earlier) return 1;
    const oldest = Math.max(0, earlier.length - depthOf(limit));
    const seen = new Set<unknown>([distinct ? keys[distinct] : keys]);
    for (let index = earlier.length - 1; index >= oldest; index--) {
      const mark = earlier[index]!;
      if (mark[0] <= at - this.windowMs || isExceeded(limit, seen.size)) break;
      const counted = distinct ? mark[1] : mark;
      if (counted != null) seen.add(counted);
    }
    return seen.size;
  }

  /** Drops what can bear on no attempt from `now` on, and says how many are left. */
  forget(now: number): number {
    let left = 0;
    for (const [key, marks] of this.marks) {
      const kept = marks
        .slice(Math.max(0, marks.length - depthOf(this.limit)))
        .filter(([at]) => at > now - this.windowMs);
      if (kept.length === 0) this.marks.delete(key);
      else this.marks.set(key, kept);
      left += kept.length;
    }
    return left;
  }
}
