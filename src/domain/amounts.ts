import {
  formatAmount,
  roundToCurrency,
  sumOfLines,
  toMicros,
  type Amount,
  type Micros,
} from './money.js';

/**
 * An order's own amounts, each with its sign in the sum that makes the total. Reading, the sum, the
 * view, rules, erasure and files all follow this list.
 */
const SIGNS = {
  totalAmount: 0n,
  shippingAmount: 1n,
  taxAmount: 1n,
  discountAmount: -1n,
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
  items: readonly { price: Amount; qty: number }[];
  taxIncluded?: boolean;
}

/** What an order adds up to, rounded to its currency. */
export function expectedTotal(order: TotalParts, currency: string): Micros {
  let sum = sumOfLines(order.items);
  for (const name of CHARGES) {
    const amount = name === 'taxAmount' && order.taxIncluded ? undefined : order[name];
    if (amount !== undefined) sum += SIGNS[name] * toMicros(amount);
  }
  return roundToCurrency(sum, currency);
}

/** Charges are summed exactly, and shown with no finer digits than their currency has. */
export function shownCharges(order: Amounts, currency: string): Amounts {
  const shown: Amounts = {};
  for (const name of CHARGES) {
    const amount = order[name];
    if (amount) shown[name] = formatAmount(roundToCurrency(toMicros(amount), currency), currency);
  }
  return shown;
}
