import type { Issue } from '../../domain/finding.js';
import type { Payment } from '../../domain/order.js';

export type Card = Pick<Payment, 'expMonth' | 'expYear' | 'cvvResult' | 'avsResult'>;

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
