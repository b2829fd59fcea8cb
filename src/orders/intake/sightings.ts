import { durationMs } from '../../domain/duration.js';
import { KEY_KINDS, type KeyKind, type OrderKeys } from '../../domain/order-keys.js';
import { appliesTo, AttemptLog, depthOf, type VelocityLimit } from '../../domain/velocity.js';

export interface VelocityQuestion {
  limit: VelocityLimit;
  keys: OrderKeys;
}

/** An attempt's time, and its keys in the order of `KEY_KINDS`. */
type Row = [at: number, keys: (string | null)[]];

/** What `read_sightings` in the database answers. `at` is the database's clock. */
export interface Sightings {
  at: number;
  histories: { kind: KeyKind; key: string; rows: Row[] }[];
}

/** The argument of `read_sightings`: each limit once for each of its keys. */
export function sightingsToRead(questions: VelocityQuestion[]): string {
  const asked = new Map<string, object>();
  for (const { limit, keys } of questions) {
    if (!appliesTo(limit, keys)) continue;
    const { by: kind, distinct, window, max } = limit;
    asked.set(`${kind} ${distinct} ${window} ${max} ${keys[kind]}`, {
      kind,
      key: keys[kind],
      window_ms: durationMs(window),
      depth: depthOf(limit),
      distinct_at: distinct && KEY_KINDS.indexOf(distinct) + 1,
      most: distinct && max,
    });
  }
  return JSON.stringify([...asked.values()]);
}

export function logOf({ histories }: Sightings): AttemptLog {
  // A key with several limits has a history for each, and the longest holds the others.
  const shortestFirst = histories.toSorted((one, other) => one.rows.length - other.rows.length);
  const longest = new Map(shortestFirst.map((one) => [`${one.kind}:${one.key}`, one]));
  const log = new AttemptLog();
  for (const { kind, rows } of longest.values()) {
    for (const [at, values] of rows) {
      const keys: OrderKeys = {};
      KEY_KINDS.forEach((name, index) => (keys[name] = values[index] ?? undefined));
      log.add({ at, keys }, [kind]);
    }
  }
  return log;
}
