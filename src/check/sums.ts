import {
  abs,
  type Amount,
  formatAmount,
  type Micros,
  MICROS_PER_UNIT,
  toMicros,
} from '../domain/money.js';

/** An amount in a draft, whose currency may not be known yet. The order's reader gives it its digits. */
export function decimalOf(micros: Micros): Amount {
  return formatAmount(micros, 'USD');
}

export function plus(amount: Amount | undefined, more: Micros): Amount {
  return decimalOf(toMicros(amount ?? 0) + more);
}

/** To six places, so that the line adds up to its total again. A line of no units has its total. */
export function unitPrice(total: Micros, qty: number): Micros {
  const units = toMicros(qty || 1) || MICROS_PER_UNIT;
  const size = (abs(total) * MICROS_PER_UNIT + abs(units) / 2n) / abs(units);
  return total < 0n === units < 0n ? size : -size;
}
