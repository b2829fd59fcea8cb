import type { PaymentLookup } from '../../domain/facts.js';
import type { Issue } from '../../domain/finding.js';
import { toMicros } from '../../domain/money.js';
import type { Order, Payment } from '../../domain/order.js';

type Card = Pick<Payment, 'expMonth' | 'expYear' | 'cvvResult' | 'avsResult'>;

export function checkInstrument(card: Card, { ibanValid }: Payment, now: Date): Issue[] {
  const issues: Issue[] = [];
  const report = (code: string, member: keyof Payment, detail: string): void => {
    issues.push({ code, pointer: `#/payment/${member}`, detail });
  };
  // `Date.UTC` counts months from zero, so this is the first moment after the card's last month.
  if (card.expYear !== undefined && now.getTime() >= Date.UTC(card.expYear, card.expMonth ?? 12)) {
    report('payment.card_expired', 'expYear', 'The card has expired.');
  }
  if (ibanValid === false) {
    report(
      'payment.invalid_iban',
      'iban',
      'This is not a valid IBAN. Check it for a mistyped character.',
    );
  }
  if (card.cvvResult === 'fail') {
    report('payment.cvv_failed', 'cvvResult', "The card's security code was wrong.");
  }
  if (card.avsResult === 'fail') {
    report('payment.avs_failed', 'avsResult', "The card's issuer has another billing address.");
  }
  return issues;
}

/** Holds the order against what the payment provider says of its token. */
export function checkLookup(order: Order, lookup: PaymentLookup, needsToken: boolean): Issue[] {
  const issue = (code: string, detail: string): Issue => ({
    code,
    pointer: '#/payment/token',
    detail,
  });
  if (lookup.state === 'no_token') {
    return needsToken
      ? [issue('payment.token_required', 'This payment method needs a payment token.')]
      : [];
  }
  if (lookup.state === 'not_found') {
    return [issue('payment.unknown_token', 'The payment provider does not know this token.')];
  }
  const { totalAmount = lookup.amount, currency } = order;
  const issues: Issue[] = [];
  if (!lookup.secured) {
    const detail = `The payment is neither authorised nor paid: it is ${lookup.status}.`;
    issues.push(issue('payment.not_authorized', detail));
  }
  if (lookup.currency !== currency || toMicros(lookup.amount) !== toMicros(totalAmount)) {
    const detail = `The payment is for ${lookup.amount} ${lookup.currency}, not ${totalAmount} ${currency}.`;
    issues.push(issue('payment.amount_mismatch', detail));
  }
  if (lookup.inUse) issues.push(issue('payment.token_reused', 'This payment backs another order.'));
  return issues;
}
