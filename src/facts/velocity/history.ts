import { durationMs } from '../../domain/duration.js';
import type { VelocityLimit } from '../../domain/facts.js';
import type { Replaying } from '../fact-kind.js';
import { AttemptLog, nameOf } from './attempt-log.js';
import type { Sighting } from './sighting.js';

const FIRST_SWEEP = 10_000;

/**
 * The attempts before the one being replayed. Any handler may ask about any window, so how far back
 * it reaches is learnt from the questions and not read from the policy.
 */
export class History {
  private readonly logs = new Map<string, AttemptLog>();
  private readonly unread = new Set<AttemptLog>();
  private untilSweep = FIRST_SWEEP;

  count(limit: VelocityLimit, replaying: Replaying): number {
    let log = this.logs.get(nameOf(limit));
    if (!log || log.limit.max < limit.max) {
      this.logs.set(nameOf(limit), (log = new AttemptLog(limit)));
      this.unread.add(log);
      // Reading later, and not while the handler waits, keeps a long history from timing it out.
      replaying.catchUp = () => this.readBack(replaying);
    }
    return log.count(replaying.past, limit);
  }

  add(attempt: Sighting, logs: Iterable<AttemptLog> = this.logs.values()): void {
    for (const log of logs) log.add(attempt);
    if (--this.untilSweep > 0) return;
    // Waiting in proportion to what is left keeps the cost of sweeping constant for each attempt.
    const left = [...this.logs.values()].map((log) => log.forget(attempt.at));
    this.untilSweep = Math.max(FIRST_SWEEP, ...left);
  }

  private async readBack(replaying: Replaying): Promise<void> {
    const logs = [...this.unread];
    this.unread.clear();
    const reach = Math.max(...logs.map(({ limit }) => durationMs(limit.window)));
    for await (const page of replaying.earlier(Math.max(0, replaying.past.at - reach)))
      for (const attempt of page) this.add(attempt, logs);
  }
}
