/** Quantities by product key. As a change to what is reserved, one may be negative. */
export type Units = [key: string, qty: number][];

/** Quantities have three decimals at most, so this drops a sum's floating-point noise. */
export function exactQty(qty: number): number {
  return Math.round(qty * 1000) / 1000;
}

/** Each product once, and none that comes to nothing. */
export function sumOfUnits(units: Units, less: Units = []): Units {
  const sums = new Map<string, number>();
  for (const [key, qty] of units) sums.set(key, exactQty((sums.get(key) ?? 0) + qty));
  for (const [key, qty] of less) sums.set(key, exactQty((sums.get(key) ?? 0) - qty));
  return [...sums].filter(([, qty]) => qty !== 0);
}
