import { durationMs } from '../domain/duration.js';
import type { KeyKind, OrderKeys } from '../domain/order-keys.js';
import { AttemptLog, depthOf, type Sighting, type VelocityLimit } from '../domain/velocity.js';
import { startOf, type DecisionPages, type Position } from './decision-pages.js';

const FIRST_SWEEP = 10_000;

/**
 * The attempts before the one being replayed, as far back as any handler has asked. Any handler may
 * ask about any window, so the reach is learnt from the questions and not read from the policy.
 */
export class History {
  /** A question went beyond what is held: its answer is void until `reload` has run. */
  fellShort = false;
  private log = new AttemptLog();
  private windowMs = 0;
  private depth = 0;
  private readonly filedBy = new Set<KeyKind>();
  private readonly keptKeys = new Set<KeyKind>();
  private untilSweep = FIRST_SWEEP;

  constructor(private readonly pages: DecisionPages) {}

  count(limit: VelocityLimit, attempt: Sighting): number {
    if (!this.reaches(limit)) this.widen(limit);
    return this.log.count(limit, attempt);
  }

  add({ at, keys }: Sighting): void {
    const kept: OrderKeys = {};
    for (const kind of this.keptKeys) kept[kind] = keys[kind];
    this.log.add({ at, keys: kept }, this.filedBy);
    if (--this.untilSweep > 0) return;
    // Waiting in proportion to what is left keeps the cost of sweeping constant for each attempt.
    const left = this.log.forget(at - this.windowMs, this.depth);
    this.untilSweep = Math.max(FIRST_SWEEP, left / this.filedBy.size || 0);
  }

  async reload(before: Position, signal: AbortSignal): Promise<void> {
    this.log = new AttemptLog();
    this.fellShort = false;
    const since = startOf(Math.max(0, before.at - this.windowMs));
    for await (const page of this.pages.attempts(since, before)) {
      signal.throwIfAborted();
      for (const attempt of page) this.add(attempt);
    }
  }

  private reaches(limit: VelocityLimit): boolean {
    const { by, distinct = by, window } = limit;
    return (
      this.filedBy.has(by) &&
      this.keptKeys.has(distinct) &&
      durationMs(window) <= this.windowMs &&
      depthOf(limit) <= this.depth
    );
  }

  private widen(limit: VelocityLimit): void {
    const { by, distinct = by, window } = limit;
    const windowMs = durationMs(window);
    if (!(windowMs + depthOf(limit) >= 0)) throw new RangeError('This is not a velocity limit.');
    this.filedBy.add(by);
    this.keptKeys.add(by).add(distinct);
    this.windowMs = Math.max(this.windowMs, windowMs);
    this.depth = Math.max(this.depth, depthOf(limit));
    this.fellShort = true;
  }
}
