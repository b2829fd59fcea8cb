import { durationMs } from '../../domain/duration.js';
import type { KeyKind, OrderKeys } from '../../domain/order-keys.js';
import {
  appliesTo,
  AttemptLog,
  depthOf,
  type Sighting,
  type VelocityLimit,
} from '../../domain/velocity.js';

export interface VelocityQuestion {
  limit: VelocityLimit;
  keys: OrderKeys;
}

/** What `read_sightings` in the database answers. `at` is the database's clock. */
export interface Sightings {
  at: number;
  histories: { kind: KeyKind; sightings: Sighting[] }[];
}

/** The argument of `read_sightings`: each key once, as far back as any question needs it. */
export function sightingsToRead(questions: VelocityQuestion[]): string {
  const asked = new Map<
    string,
    { kind: KeyKind; key?: string; window_ms: number; depth: number }
  >();
  for (const { limit, keys } of questions) {
    if (!appliesTo(limit, keys)) continue;
    const id = `${limit.by}:${keys[limit.by]}`;
    const earlier = asked.get(id);
    asked.set(id, {
      kind: limit.by,
      key: keys[limit.by],
      window_ms: Math.max(earlier?.window_ms ?? 0, durationMs(limit.window)),
      depth: Math.max(earlier?.depth ?? 0, depthOf(limit)),
    });
  }
  return JSON.stringify([...asked.values()]);
}

export function logOf({ histories }: Sightings): AttemptLog {
  const log = new AttemptLog();
  for (const { kind, sightings } of histories) {
    for (const sighting of sightings) log.add(sighting, [kind]);
  }
  return log;
}
