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

type Row = [label: string, amount: string];

/** The parts that make the total, and then the total and how much of it is due. */
export function sumOf(order: Order): { parts: Row[]; totals: Row[] } {
  const { currency } = order;
  const shown = (micros: bigint): string => formatAmount(writeAmount(micros, currency), currency);
  const row = (name: AmountName): Row[] => {
    const amount = order[name];
    if (amount === undefined) return [];
    const sign = signOf(name, order);
    const isIncluded = sign === 0n && CHARGES.includes(name);
    return [
      [LABELS[name] + (isIncluded ? ', included' : ''), shown((sign || 1n) * toMicros(amount))],
    ];
  };
  const parts = CHARGES.flatMap(row);
  const totals = AMOUNTS.filter((name) => !CHARGES.includes(name)).flatMap(row);
  const due = order.prepaidAmount === undefined ? undefined : amountDue(order, currency);
  if (parts.length > 0)
    parts.unshift(['Lines', formatAmount(costOf(order.items, currency), currency)]);
  if (due !== undefined) totals.push(['Due', shown(due)]);
  return { parts, totals };
}
