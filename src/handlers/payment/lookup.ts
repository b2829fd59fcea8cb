import { amountDue } from '../../domain/amounts.js';
import type { PaymentLookup, VerifiedPayment } from '../../domain/facts.js';
import type { Issue } from '../../domain/finding.js';
import { formatAmount, toMicros } from '../../domain/money.js';
import type { Order } from '../../domain/order.js';

export const TOKEN_REUSED = issue('payment.token_reused', 'This payment backs another order.');

/** Holds the order against what the payment provider says of its token. */
export function checkLookup(
  order: Order,
  lookup: PaymentLookup,
  isProvidersMethod: boolean,
): Issue[] {
  switch (lookup.state) {
    case 'no_token':
      return isProvidersMethod && !order.payWithin
        ? [issue('payment.token_required', 'This payment method needs a payment token.')]
        : [];
    case 'not_found':
      // Another provider's id, such as PayPal's, is the shop's own note of that payment.
      return lookup.isForeign && !isProvidersMethod
        ? []
        : [issue('payment.unknown_token', 'The payment provider does not know this token.')];
    case 'found':
      return [...checkStatus(order, lookup), ...checkAmount(order, lookup), ...checkRisk(lookup)];
  }
}

/** Whether the order is to be paid later, and this payment can still succeed. */
export function isAwaited({ payWithin }: Order, { secured, isVoid }: VerifiedPayment): boolean {
  return payWithin !== undefined && !secured && !isVoid;
}

function checkStatus(order: Order, payment: VerifiedPayment): Issue[] {
  if (payment.secured || isAwaited(order, payment)) return [];
  if (payment.isProcessing) return [issue('payment.processing', 'The payment is still under way.')];
  const detail = `The payment is neither authorised nor paid: it is ${payment.status}.`;
  return [issue('payment.not_authorized', detail)];
}

function checkAmount(order: Order, { amount, currency }: VerifiedPayment): Issue[] {
  const due = amountDue(order, order.currency) ?? toMicros(amount);
  if (currency === order.currency && toMicros(amount) === due) return [];
  const detail = `The payment is for ${amount} ${currency}, not ${formatAmount(due, order.currency)} ${order.currency}.`;
  return [issue('payment.amount_mismatch', detail)];
}

function checkRisk({ needsReview }: VerifiedPayment): Issue[] {
  const detail = "The payment provider's fraud check asks for a review.";
  return needsReview ? [issue('payment.provider_review', detail)] : [];
}

function issue(code: string, detail: string): Issue {
  return { code, pointer: '#/payment/token', detail };
}
