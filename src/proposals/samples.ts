import { isCurrency } from '../domain/currency.js';
import { Catalog, demandsOf } from '../domain/product.js';
import type { Outcome, Verdict } from '../domain/verdict.js';
import type { PastOrder } from '../facts/fact-kind.js';
import type { Sighting } from '../facts/velocity/sighting.js';
import type { Judged } from './past-orders.js';

/** What is kept of one order. Its amount only places a limit, so a double is exact enough. */
export interface Sample {
  id: Judged['id'];
  attempt: Sighting;
  /** Under the policy that the proposal starts from, as are `codes`. */
  outcome: Outcome;
  codes: readonly string[];
  isFraud: boolean;
  /** Its figures can be believed, and no later attempt on the same cart stands for it. */
  isSound: boolean;
  currency: string;
  currencyAssumed: boolean;
  method?: string;
  total: number;
  /** The most units of one product that has no limit of its own. */
  qty: number;
  hasCatalog: boolean;
}

/** An order with one of these says nothing about what is usual in the shop. */
const UNSOUND = new Set([
  'inventory.no_items',
  'inventory.invalid_quantity',
  'payment.total_required',
  'payment.total_mismatch',
  'payment.negative_amount',
  'payment.invalid_precision',
  'payment.discount_too_large',
  'payment.prepaid_too_large',
  'payment.cvv_failed',
  'fraud.blocklisted',
  'fraud.blocked_country',
]);

/** Gathers a replay into what the lessons learn from. */
export class Samples {
  readonly orders: Sample[] = [];
  /** All that velocity counts: the orders' own attempts, and the others between them. */
  readonly attempts: Sighting[] = [];
  private readonly codeLists = new Map<string, readonly string[]>();
  private readonly byCart = new Map<string, Sample>();

  add({ id, orderId, past, label, verdict }: Judged): void {
    const { content, facts } = past;
    const attempt = attemptOf(past);
    this.attempts.push(attempt);
    const cart = content.reference ?? orderId;
    const earlier = cart ? this.byCart.get(cart) : undefined;
    const isFraud = label === 'fraud' || earlier?.isFraud === true;
    if (earlier) earlier.isFraud = isFraud;
    if (earlier && facts.occasion?.kind === 'payment') earlier.method = content.paymentMethod;
    if (!verdict) return;

    const sample = sampleOf(past, verdict, { id, attempt, isFraud });
    // Most orders have the same few, and half a million copies would weigh.
    const codes = sample.codes.join();
    if (!this.codeLists.has(codes)) this.codeLists.set(codes, sample.codes);
    sample.codes = this.codeLists.get(codes)!;
    this.orders.push(sample);
    if (earlier) earlier.isSound = false;
    if (cart) this.byCart.set(cart, sample);
  }
}

/** Without the order, which is too large to keep. */
export function attemptOf({ at, keys, declined, counted }: Sighting): Sighting {
  return { at, keys, declined, counted };
}

/** Only these may loosen a policy. */
export function isGood({ isSound, isFraud }: Sample): boolean {
  return isSound && !isFraud;
}

function sampleOf(
  { content, facts }: PastOrder,
  { outcome, errors }: Verdict,
  { id, attempt, isFraud }: Pick<Sample, 'id' | 'attempt' | 'isFraud'>,
): Sample {
  const { currency, items, paymentMethod: method } = content;
  const total = Number(content.totalAmount);
  const codes = [...new Set(errors.map(({ code }) => code))];
  const demands = demandsOf(items, facts.products ? new Catalog(facts.products) : undefined);
  return {
    id,
    attempt,
    outcome,
    codes,
    isFraud,
    isSound: total >= 0 && isCurrency(currency) && !codes.some((code) => UNSOUND.has(code)),
    currency,
    currencyAssumed: facts.currencyAssumed === true,
    method,
    total,
    qty: demands.reduce((most, { product, qty }) => Math.max(most, product?.maxQty ? 0 : qty), 0),
    hasCatalog: facts.products !== null,
  };
}
