import type Stripe from 'stripe';
import type { VerifiedPayment } from '../../domain/facts.js';
import type { CheckResult } from '../../domain/order.js';
import { fromStripeAmount } from './stripe-amount.js';

type Card = Stripe.Charge.PaymentMethodDetails.Card | Stripe.PaymentMethod.Card;

/** Reads a PaymentIntent whose `latest_charge` and `payment_method` are expanded. */
export function readIntent(intent: Stripe.PaymentIntent): VerifiedPayment {
  const charge = expanded(intent.latest_charge);
  const card = charge?.payment_method_details?.card ?? expanded(intent.payment_method)?.card;
  const currency = intent.currency.toUpperCase();
  // An intent stays `succeeded` after its money has gone back.
  const status = charge?.refunded ? 'refunded' : charge?.disputed ? 'disputed' : intent.status;
  return {
    id: intent.id,
    secured: status === 'succeeded' || status === 'requires_capture',
    status,
    isProcessing: status === 'processing' || undefined,
    isVoid: ['canceled', 'refunded', 'disputed'].includes(status) || undefined,
    needsReview: charge?.outcome?.type === 'manual_review' || undefined,
    amount: fromStripeAmount(amountOf(intent, charge), currency),
    currency,
    ...(card && readCard(card)),
  };
}

/** What the shop can count on, which after a partial authorisation, capture or refund is less. */
function amountOf(intent: Stripe.PaymentIntent, charge: Stripe.Charge | undefined): number {
  if (intent.status === 'requires_capture')
    return intent.amount_capturable + intent.amount_received;
  if (intent.status !== 'succeeded' || charge?.refunded) return intent.amount;
  return intent.amount_received - (charge?.amount_refunded ?? 0);
}

function readCard(card: Card): Partial<VerifiedPayment> {
  const { fingerprint, iin, last4, exp_month, exp_year, checks } = card;
  return {
    fingerprint: fingerprint ?? undefined,
    // Stripe tells only some accounts the leading digits.
    bin: iin ?? undefined,
    last4: last4 ?? undefined,
    expMonth: exp_month,
    expYear: exp_year,
    avsResult: worstOf(checks?.address_line1_check, checks?.address_postal_code_check),
    cvvResult: worstOf(checks?.cvc_check),
  };
}

function worstOf(...checks: (string | null | undefined)[]): CheckResult {
  return checks.includes('fail') ? 'fail' : checks.includes('pass') ? 'pass' : 'unavailable';
}

function expanded<Shape extends object>(value: Shape | string | null): Shape | undefined {
  return typeof value === 'object' && value !== null ? value : undefined;
}
