import {
  abs,
  formatAmount,
  minorUnit,
  roundToCurrency,
  sumOfLines,
  toMicros,
  type Amount,
  type Micros,
  type PricedLine,
} from './money.js';

/**
 * An order's own amounts, each with its sign in the sum that makes the total. Reading, the sum, the
 * view, rules, erasure and files all follow this list.
 */
const SIGNS = {
  totalAmount: 0n,
  shippingAmount: 1n,
  taxAmount: 1n,
  feeAmount: 1n,
  tipAmount: 1n,
  roundingAmount: 1n,
  discountAmount: -1n,
  prepaidAmount: 0n,
};

export type AmountName = keyof typeof SIGNS;
export type Amounts = Partial<Record<AmountName, Amount>>;

export const AMOUNTS = Object.keys(SIGNS) as AmountName[];

/** Those that are added to the lines, or taken from them. */
export const CHARGES = AMOUNTS.filter((name) => SIGNS[name] !== 0n);

/** The amounts that are given, each with its currency's digits. */
export function amountsOf(
  given: Partial<Record<AmountName, string | number | null>>,
  currency: string,
): Amounts {
  const amounts: Amounts = {};
  for (const name of AMOUNTS) {
    const value = given[name];
    if (value != null) amounts[name] = formatAmount(toMicros(value), currency);
  }
  return amounts;
}

export interface TotalParts extends Amounts {
  items: readonly PricedLine[];
  taxIncluded?: boolean;
}

/** What an order adds up to, rounded to its currency. */
export function expectedTotal(order: TotalParts, currency: string): Micros {
  let sum = sumOfLines(order.items);
  for (const name of CHARGES) {
    const amount = order[name];
    if (amount !== undefined) sum += signOf(name, order) * toMicros(amount);
  }
  return roundToCurrency(sum, currency);
}

export function prepaidOf({ prepaidAmount }: Amounts, currency: string): Micros {
  return prepaidAmount ? roundToCurrency(toMicros(prepaidAmount), currency) : 0n;
}

/** What is left to pay once gift cards and credit are counted. Absent without a total. */
export function amountDue(order: Amounts, currency: string): Micros | undefined {
  const { totalAmount } = order;
  return totalAmount === undefined ? undefined : toMicros(totalAmount) - prepaidOf(order, currency);
}

/**
 * Charges are summed exactly, and shown with no finer digits than their currency has. Where rounding
 * each alone would miss the total, those that were nearest to a half are rounded the other way.
 */
export function shownCharges(order: TotalParts, currency: string): Amounts {
  const unit = minorUnit(currency);
  const shown: Amounts = {};
  const rounded: { name: AmountName; value: Micros; lost: Micros }[] = [];
  for (const name of AMOUNTS) {
    const amount = order[name];
    if (amount === undefined || name === 'totalAmount') continue;
    const value = roundToCurrency(toMicros(amount), currency);
    const lost = signOf(name, order) * (toMicros(amount) - value);
    shown[name] = formatAmount(value, currency);
    if (lost !== 0n) rounded.push({ name, value, lost });
  }
  if (rounded.length === 0 || order.totalAmount === undefined) return shown;

  let gap = toMicros(order.totalAmount) - expectedTotal({ ...order, ...shown }, currency);
  for (const { name, value, lost } of rounded.sort((a, b) => Number(abs(b.lost) - abs(a.lost)))) {
    if (gap * lost <= 0n) continue;
    const step = gap > 0n ? unit : -unit;
    shown[name] = formatAmount(value + SIGNS[name] * step, currency);
    gap -= step;
  }
  return shown;
}

export function signOf(name: AmountName, { taxIncluded }: TotalParts): bigint {
  return name === 'taxAmount' && taxIncluded ? 0n : SIGNS[name];
}
