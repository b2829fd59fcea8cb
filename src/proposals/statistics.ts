const ROUND_STEPS = [1, 1.5, 2, 3, 5, 7.5, 10];
/** A value this many times the next below it is an accident, if it has little company. */
const GAP = 10;
const FEW_ORDERS = 200;

/** Each value with its count, the commonest first. */
export function countValues(values: (string | undefined)[]): [string, number][] {
  const counts = new Map<string, number>();
  for (const value of values) if (value) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort(([a, countA], [b, countB]) => countB - countA || (a < b ? -1 : 1));
}

/** The share of values seen once is the chance that the next is new (Good and Turing). */
export function chanceOfNew(counts: [string, number][], total: number): number {
  return counts.filter(([, count]) => count === 1).length / total;
}

/** The next whole number that a person would choose: 150, 200, 300, 500, 750, 1,000. */
export function roundUp(value: number): number {
  const power = 10 ** Math.floor(Math.log10(Math.max(1, value)));
  return Math.ceil(power * ROUND_STEPS.find((step) => step * power >= value)!);
}

export function median(values: number[]): number {
  return Float64Array.from(values).sort()[values.length >> 1] ?? 0;
}

export interface Reach {
  /** The highest value that is ordinary for the shop. */
  high: number;
  /** The next orders may well go this far, the more so as there are few to go by. */
  limit: number;
}

/** Sets aside the few that are out of all proportion, and the top thousandth. Up to `usual`, none is. */
export function reachOf(values: number[], usual = 0): Reach {
  const sorted = Float64Array.from(values).sort().reverse();
  const { length } = sorted;
  const mostAside = Math.min(Math.max(3, Math.floor(length / 200)), Math.floor(length / 3));
  let aside = Math.floor(length / 1000);
  for (let rank = aside + 1; rank <= mostAside; rank++) {
    if (sorted[rank - 1]! > GAP * Math.max(sorted[rank]!, usual)) aside = rank;
  }
  const high = sorted[aside] ?? 0;
  return { high, limit: roundUp(high * (length < FEW_ORDERS ? 5 : 3)) };
}
