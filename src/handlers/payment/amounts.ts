import { AMOUNTS, expectedTotal, prepaidOf } from '../../domain/amounts.js';
import { isCurrency, minorDigits } from '../../domain/currency.js';
import type { Issue } from '../../domain/finding.js';
import {
  abs,
  AMOUNT_LIMIT,
  formatAmount,
  minorUnit,
  roundToCurrency,
  sumOfLines,
  toMicros,
  type Amount,
  type Micros,
} from '../../domain/money.js';
import type { Order } from '../../domain/order.js';

const pointer = '#/totalAmount';

interface Leeway {
  totalTolerance: number;
  allowFree: boolean;
}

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
      suggestion: suggested(expectedTotal(order, currency), order, false),
    });
  }
  order.items.forEach(({ price, discountAmount }, index) => {
    if (price.startsWith('-')) issues.push(negative(`#/items/${index}/price`, price));
    if (discountAmount?.startsWith('-'))
      issues.push(negative(`#/items/${index}/discountAmount`, discountAmount));
  });
  for (const member of AMOUNTS) {
    const amount = order[member];
    if (amount?.startsWith('-') && member !== 'roundingAmount')
      issues.push(negative(`#/${member}`, amount));
  }
  return issues;
}

export function checkTotal(order: Order, { totalTolerance, allowFree }: Leeway): Issue[] {
  const { totalAmount, prepaidAmount, currency } = order;
  const issues = checkLineDiscounts(order);
  if (totalAmount === undefined) return issues;
  const total = toMicros(totalAmount);
  if (!isPayable(total, allowFree)) {
    const detail = allowFree ? 'The total cannot be below zero.' : 'The total must be above zero.';
    issues.push({ code: 'payment.total_not_positive', pointer, detail });
  }
  const exact = expectedTotal(order, currency);
  const expected = total !== exact && total === totalOfRoundedLines(order) ? total : exact;
  if (abs(total - expected) > BigInt(totalTolerance) * minorUnit(currency)) {
    const detail = `The order adds up to ${formatAmount(expected, currency)} ${currency}, not ${totalAmount}.`;
    const suggestion = suggested(expected, order, allowFree);
    issues.push({ code: 'payment.total_mismatch', pointer, detail, suggestion });
  }
  if (expected < 0n) issues.push(...checkOrderDiscount(order, expected));
  const prepaid = prepaidOf(order, currency);
  if (prepaid > 0n && prepaid > total) {
    const detail = `${prepaidAmount} ${currency} is prepaid, which is more than the total of ${totalAmount}.`;
    issues.push({ code: 'payment.prepaid_too_large', pointer: '#/prepaidAmount', detail });
  }
  return issues;
}

/** Whether the total is a fair one, and is free or wholly prepaid. */
export function isNothingDue(order: Order, { allowFree }: Leeway): boolean {
  if (order.totalAmount === undefined || !(allowFree || order.prepaidAmount)) return false;
  const total = toMicros(order.totalAmount);
  return isPayable(total, allowFree) && prepaidOf(order, order.currency) >= total;
}

function checkLineDiscounts({ items, currency }: Order): Issue[] {
  const issues: Issue[] = [];
  items.forEach(({ price, qty, discountAmount }, index) => {
    if (!discountAmount) return;
    const [discount, worth] = [toMicros(discountAmount), sumOfLines([{ price, qty }])];
    // A free gift that is weighed may have its discount rounded up.
    if (discount <= 0n || discount <= worth || discount <= roundToCurrency(worth, currency)) return;
    issues.push({
      code: 'payment.discount_too_large',
      pointer: `#/items/${index}/discountAmount`,
      detail: `A discount of ${discountAmount} ${currency} is more than this line's ${formatAmount(worth, currency)}.`,
    });
  });
  return issues;
}

/** For an order that adds up to less than nothing, which a negative rounding alone can also do. */
function checkOrderDiscount(order: Order, expected: Micros): Issue[] {
  const { discountAmount = '0', roundingAmount = '0', currency } = order;
  if (toMicros(discountAmount) <= 0n || expected >= toMicros(roundingAmount)) return [];
  const detail = `A discount of ${discountAmount} ${currency} is more than the order is worth.`;
  return [{ code: 'payment.discount_too_large', pointer: '#/discountAmount', detail }];
}

/** A scale prices each weighed line to the cent, and over many lines that passes any tolerance. */
function totalOfRoundedLines(order: Order): Micros {
  const { currency } = order;
  const items = order.items.map((line) => {
    if (Number.isInteger(line.qty)) return line;
    const worth = roundToCurrency(sumOfLines([{ price: line.price, qty: line.qty }]), currency);
    return { ...line, price: formatAmount(worth, currency), qty: 1 };
  });
  return expectedTotal({ ...order, items }, currency);
}

/** A total is suggested only if it would not be refused in its turn. */
function suggested(total: Micros, order: Order, allowFree: boolean): Amount | undefined {
  const wouldPass =
    isPayable(total, allowFree) &&
    total >= prepaidOf(order, order.currency) &&
    total < toMicros(AMOUNT_LIMIT);
  return wouldPass ? formatAmount(total, order.currency) : undefined;
}

function isPayable(total: Micros, allowFree: boolean): boolean {
  return total > 0n || (allowFree && total === 0n);
}

function negative(at: string, amount: Amount): Issue {
  const detail = `An amount cannot be negative, and this one is ${amount}.`;
  return { code: 'payment.negative_amount', pointer: at, detail };
}
