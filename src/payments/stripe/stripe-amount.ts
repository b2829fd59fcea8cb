import { minorDigits } from '../../domain/currency.js';
import { formatAmount, toMicros, type Amount } from '../../domain/money.js';

// Where Stripe departs from ISO 4217: https://docs.stripe.com/currencies#special-cases
// HUF and TWD are special in payouts only.
const STRIPE_DIGITS: Partial<Record<string, number>> = { ISK: 2, UGX: 2, MGA: 0 };

/** Turns an amount in Stripe's smallest unit into major units. */
export function fromStripeAmount(amount: number, currency: string): Amount {
  const digits = STRIPE_DIGITS[currency] ?? minorDigits(currency);
  return formatAmount(toMicros(`${amount}e-${digits}`), currency);
}
