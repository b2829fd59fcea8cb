import { formatAmount, MICROS_PER_UNIT, roundToCurrency, toMicros } from '../../domain/money.js';
import type { Price } from './product-cells.js';

/** A price after a shop's rule has raised or lowered it, rounded to its currency and never below 0. */
export function changedBy(
  { currency, amount: base }: Price,
  { amount = 0, percent = 0 }: { amount?: number; percent?: number },
): Price {
  const share = (toMicros(base) * toMicros(percent)) / (100n * MICROS_PER_UNIT);
  const sum = roundToCurrency(toMicros(base) + toMicros(amount) + share, currency);
  return { currency, amount: formatAmount(sum > 0n ? sum : 0n, currency) };
}
