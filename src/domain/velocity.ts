import { durationMs } from './duration.js';
import type { KeyKind, OrderKeys } from './order-keys.js';

/** At most `max` attempts by one key within `window`, or as many `distinct` keys of another kind. */
export interface VelocityLimit {
  by: KeyKind;
  distinct?: KeyKind;
  window: string;
  max: number;
}

/** An earlier attempt, as far as velocity cares. */
export interface Sighting {
  /** Milliseconds since the epoch. */
  at: number;
  keys: OrderKeys;
}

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

/**
 * Counts `attempt` together with `earlier`, the attempts with the same `by` key, oldest first.
 * Counting stops once the limit is passed. Live orders, backtests and files all count here.
 */
export function countAttempts(
  limit: VelocityLimit,
  attempt: Sighting,
  earlier: readonly Sighting[],
): number {
  if (!appliesTo(limit, attempt.keys)) return 0;
  if (earlier.length === 0) return 1;
  const { distinct } = limit;
  const since = attempt.at - durationMs(limit.window);
  const oldest = Math.max(0, earlier.length - depthOf(limit));
  const seen = new Set<unknown>([distinct ? attempt.keys[distinct] : attempt]);
  for (let index = earlier.length - 1; index >= oldest && !isExceeded(limit, seen.size); index--) {
    const sighting = earlier[index];
    if (!sighting || sighting.at <= since) break;
    const counted = distinct ? sighting.keys[distinct] : sighting;
    if (counted !== undefined) seen.add(counted);
  }
  return seen.size;
}

/** Attempts held in memory by key. Add them oldest first. */
export class AttemptLog {
  private readonly byKind: Partial<Record<KeyKind, Map<string, Sighting[]>>> = {};

  /** Files the attempt under its keys of these kinds. */
  add(attempt: Sighting, kinds: Iterable<KeyKind>): void {
    for (const kind of kinds) {
      const key = attempt.keys[kind];
      if (key === undefined) continue;
      const byKey = (this.byKind[kind] ??= new Map<string, Sighting[]>());
      const sightings = byKey.get(key);
      if (sightings) sightings.push(attempt);
      else byKey.set(key, [attempt]);
    }
  }

  /** Keeps of each key only its latest `depth` attempts after `since`, and says how many in all. */
  forget(since: number, depth: number): number {
    let kept = 0;
    for (const byKey of Object.values(this.byKind)) {
      for (const [key, sightings] of byKey) {
        const recent = sightings.findIndex(({ at }) => at > since);
        const first = recent < 0 ? sightings.length : Math.max(recent, sightings.length - depth);
        if (first === sightings.length) byKey.delete(key);
        else if (first > 0) byKey.set(key, sightings.slice(first));
        kept += sightings.length - first;
      }
    }
    return kept;
  }

  count(limit: VelocityLimit, attempt: Sighting): number {
    const earlier = this.byKind[limit.by]?.get(attempt.keys[limit.by] ?? '');
    return countAttempts(limit, attempt, earlier ?? []);
  }
}
