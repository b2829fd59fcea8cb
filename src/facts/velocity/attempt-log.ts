import { durationMs } from '../../domain/duration.js';
import type { VelocityLimit } from '../../domain/facts.js';
import { isCardDigits } from '../../domain/order-keys.js';
import type { Sighting } from './sighting.js';

/** What a log keeps of an attempt: its time, its key of the `distinct` kind, and a card's digits. */
export type Mark = [at: number, counted?: string | null, cardDigits?: string | null];

/** Where attempts are filed: under a key of some kind. */
export type Shelf = [kind: VelocityLimit['by'] | 'cardDigits', key: string];

// Bounds the cost of a key that is seen very often with the same few cards.
const DISTINCT_LOOKBACK = 1000;

/** How many of a key's latest attempts can bear on the limit. */
export function depthOf({ distinct, max }: VelocityLimit): number {
  return distinct ? max + DISTINCT_LOOKBACK : max;
}

/** A missing key counts against nobody, and an order and its payment are one attempt. */
export function appliesTo({ by, distinct, of }: VelocityLimit, attempt: Sighting): boolean {
  const { keys, counted } = attempt;
  if (keys[by] === undefined) return false;
  return distinct ? keys[distinct] !== undefined : of === 'declines' || !counted?.includes(by);
}

export function isExceeded({ max }: VelocityLimit, count: number): boolean {
  return count > max;
}

/** Limits that differ only in `max` have the same name. */
export function nameOf({ by, distinct, of = 'attempts', window }: VelocityLimit): string {
  return `${by} ${distinct} ${of} ${window}`;
}

/**
 * Where an attempt's forerunners are. Two cards are the same by their fingerprints or, where either
 * has none, by their digits.
 */
export function shelvesOf({ by }: VelocityLimit, { keys }: Sighting): Shelf[] {
  const own: Shelf = [by, keys[by]!];
  if (by !== 'card') return [own];
  if (keys.cardDigits) return [own, ['card', keys.cardDigits]];
  return isCardDigits(own[1]) ? [own, ['cardDigits', own[1]]] : [own];
}

/** The attempts that bear on one limit, by key. Live orders, backtests and files all count here. */
export class AttemptLog {
  private readonly windowMs: number;
  /** By shelf, oldest first. */
  private readonly marks = new Map<string, Mark[]>();

  constructor(readonly limit: VelocityLimit) {
    this.windowMs = durationMs(limit.window);
    if (!(this.windowMs + limit.max >= 0)) throw new RangeError('This is not a velocity limit.');
  }

  load(shelf: Shelf, marks: Mark[]): void {
    this.marks.set(labelOf(shelf), marks);
  }

  /** Add them oldest first. */
  add(attempt: Sighting): void {
    const { by, distinct, of } = this.limit;
    const { keys } = attempt;
    if (keys[by] === undefined || (of === 'declines' && !attempt.declined)) return;
    if (!distinct && !appliesTo(this.limit, attempt)) return;
    const mark = this.markOf(attempt);
    this.file([by, keys[by]], mark);
    if (by === 'card' && keys.cardDigits) this.file(['cardDigits', keys.cardDigits], mark);
  }

  /** Counts an attempt together with the earlier ones, and stops once `max` is passed. */
  count(attempt: Sighting, limit = this.limit): number {
    if (!appliesTo(limit, attempt)) return 0;
    if (this.marks.size === 0) return 1;
    const since = attempt.at - this.windowMs;
    const seen = new Seen(limit);
    seen.add(this.markOf(attempt));
    for (const shelf of shelvesOf(limit, attempt)) {
      const earlier = this.marks.get(labelOf(shelf)) ?? [];
      const oldest = Math.max(0, earlier.length - depthOf(limit));
      for (let at = earlier.length - 1; at >= oldest && !isExceeded(limit, seen.count); at--) {
        if (earlier[at]![0] <= since) break;
        seen.add(earlier[at]!);
      }
    }
    return seen.count;
  }

  /** Drops what can bear on no attempt from `now` on, and says how many are left. */
  forget(now: number): number {
    let left = 0;
    for (const [label, marks] of this.marks) {
      const kept = marks
        .slice(Math.max(0, marks.length - depthOf(this.limit)))
        .filter(([at]) => at > now - this.windowMs);
      if (kept.length === 0) this.marks.delete(label);
      else this.marks.set(label, kept);
      left += kept.length;
    }
    return left;
  }

  private markOf({ at, keys }: Sighting): Mark {
    const { distinct } = this.limit;
    return distinct ? [at, keys[distinct], distinct === 'card' ? keys.cardDigits : null] : [at];
  }

  private file(shelf: Shelf, mark: Mark): void {
    if (!this.marks.get(labelOf(shelf))?.push(mark)) this.load(shelf, [mark]);
  }
}

// No key can hold a NUL.
function labelOf([kind, key]: Shelf): string {
  return kind === 'cardDigits' ? `\0${key}` : key;
}

/** Counts attempts, or different keys among them. */
class Seen {
  count = 0;
  private readonly keys = new Set<string>();
  /** Digits that stand for a card whose fingerprint is not known yet. */
  private readonly unnamed = new Set<string>();

  constructor(private readonly limit: VelocityLimit) {}

  add([, key, cardDigits]: Mark): void {
    if (!this.limit.distinct) this.count++;
    if (key == null) return;
    if (!this.keys.has(key)) {
      this.count++;
      if (this.limit.distinct === 'card' && isCardDigits(key)) this.unnamed.add(key);
    }
    this.keys.add(key);
    if (!cardDigits) return;
    if (this.unnamed.delete(cardDigits)) this.count--;
    this.keys.add(cardDigits);
  }
}
