import { expectedTotal, type TotalParts } from '../domain/amounts.js';
import { abs, type Amount, minorUnit, toMicros } from '../domain/money.js';

// Exports name a gateway or a checkout's caption where a policy names the way of paying.
const METHODS: [RegExp, string][] = [
  [/paypal|^ppcp/, 'paypal'],
  [/^debit.?card/, 'debit_card'],
  [
    /credit.{0,12}card|^card$|(shopify|woocommerce|woo).?payments|stripe|(apple|google).?pay/,
    'credit_card',
  ],
  [/bank.?(transfer|deposit)|wire.?transfer|^bacs$/, 'bank_transfer'],
];

/** The default policy's word for a payment method, if it has one. */
export function everydayMethod(caption: string): string | undefined {
  const lowered = caption.toLowerCase();
  return METHODS.find(([pattern]) => pattern.test(lowered))?.[1];
}

/** An order as it is put together from a table's rows. */
export interface Draft extends TotalParts, Record<string, unknown> {
  totalAmount?: Amount;
  currency?: string;
  paymentMethod?: string;
}

/** Exports do not say whether prices hold the tax or the discount, but the total shows it. */
export function addsUpWith(reading: Partial<TotalParts>, draft: Draft, currency: string): boolean {
  const expected = expectedTotal({ ...draft, ...reading }, currency);
  return abs(expected - toMicros(draft.totalAmount ?? 0)) <= minorUnit(currency);
}
