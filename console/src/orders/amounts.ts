import { amountDue, AMOUNTS, CHARGES, signOf, type AmountName } from '../../../src/domain/amounts';
import {
  formatAmount as writeAmount,
  roundToCurrency,
  sumOfLines,
  toMicros,
} from '../../../src/domain/money';
import type { Order } from '../api/types';
import { formatAmount } from '../ui/format';

// The service's own list and arithmetic, so the page adds up as the order does.

const LABELS: Record<AmountName, string> = {
  totalAmount: 'Total',
  shippingAmount: 'Shipping',
  taxAmount: 'Tax',
  feeAmount: 'Fee',
  tipAmount: 'Tip',
  roundingAmount: 'Rounding',
  discountAmount: 'Discount',
  prepaidAmount: 'Prepaid',
};

/** What these lines cost after their discounts. */
export function costOf(lines: Order['items'], currency: string): string {
  return writeAmount(roundToCurrency(sumOfLines(lines), currency), currency);
}

/** From the lines to the total, and on to what is due. */
export function sumOf(order: Order): [label: string, amount: string][] {
  const { currency } = order;
  const shown = (micros: bigint): string => formatAmount(writeAmount(micros, currency), currency);
  const row = (name: AmountName): [string, string][] => {
    const amount = order[name];
    if (amount === undefined) return [];
    const sign = signOf(name, order);
    const isIncluded = sign === 0n && CHARGES.includes(name);
    return [
      [LABELS[name] + (isIncluded ? ', included' : ''), shown((sign || 1n) * toMicros(amount))],
    ];
  };
  const charges = CHARGES.flatMap(row);
  const due = order.prepaidAmount === undefined ? undefined : amountDue(order, currency);
  const rows = [...charges, ...AMOUNTS.filter((name) => !CHARGES.includes(name)).flatMap(row)];
  if (charges.length > 0)
    rows.unshift(['Lines', formatAmount(costOf(order.items, currency), currency)]);
  if (due !== undefined) rows.push(['Due', shown(due)]);
  return rows;
}
