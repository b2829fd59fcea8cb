import { AMOUNTS, expectedTotal } from '../../domain/amounts.js';
import { isCurrency, minorDigits } from '../../domain/currency.js';
import type { Issue } from '../../domain/finding.js';
import {
  abs,
  formatAmount,
  minorUnit,
  roundToCurrency,
  toMicros,
  type Amount,
} from '../../domain/money.js';
import type { Order } from '../../domain/order.js';

const pointer = '#/totalAmount';

/** Finds what makes an order impossible to charge at all. */
export function checkChargeable(order: Order, currencies: string[]): Issue[] {
  const { currency, totalAmount } = order;
  const issues: Issue[] = [];
  if (!currencies.includes(currency)) {
    const detail = `This currency is not accepted. The shop takes ${currencies.join(', ')}.`;
    issues.push({ code: 'payment.unsupported_currency', pointer: '#/currency', detail });
  }
  if (totalAmount === undefined) {
    issues.push({ code: 'payment.total_required', pointer, detail: 'The total is required.' });
  } else if (isCurrency(currency) && toMicros(totalAmount) % minorUnit(currency) !== 0n) {
    issues.push({
      code: 'payment.invalid_precision',
      pointer,
      detail: `${currency} has ${minorDigits(currency)} decimal places, so ${totalAmount} cannot be charged.`,
      suggestion: formatAmount(roundToCurrency(toMicros(totalAmount), currency), currency),
    });
  }
  order.items.forEach(({ price }, index) => {
    if (price.startsWith('-')) issues.push(negative(`#/items/${index}/price`, price));
  });
  for (const member of AMOUNTS) {
    const amount = order[member];
    if (amount?.startsWith('-')) issues.push(negative(`#/${member}`, amount));
  }
  return issues;
}

export function checkTotal(order: Order, tolerance: number): Issue[] {
  const { totalAmount, currency } = order;
  if (totalAmount === undefined) return [];
  const issues: Issue[] = [];
  const total = toMicros(totalAmount);
  if (total <= 0n) {
    const detail = 'The total must be above zero.';
    issues.push({ code: 'payment.total_not_positive', pointer, detail });
  }
  const expected = expectedTotal(order, currency);
  if (abs(total - expected) > BigInt(tolerance) * minorUnit(currency)) {
    const suggestion = formatAmount(expected, currency);
    const detail = `The order adds up to ${suggestion} ${currency}, not ${totalAmount}.`;
    issues.push({ code: 'payment.total_mismatch', pointer, detail, suggestion });
  }
  return issues;
}

function negative(at: string, amount: Amount): Issue {
  const detail = `An amount cannot be negative, and this one is ${amount}.`;
  return { code: 'payment.negative_amount', pointer: at, detail };
}
