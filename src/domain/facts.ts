import type { Occasion } from './occasion.js';
import type { KeyKind } from './order-keys.js';
import type { CheckResult } from './order.js';
import type { Amount } from './money.js';
import type { LinkPolicy } from './policy.js';
import type { Catalog, Product } from './product.js';
import type { Units } from './units.js';

/**
 * All that a handler may know besides the order. A live order, a backtest and a file each bring
 * their own, which is what lets one handler serve them all.
 */
export interface Facts {
  readonly now: Date;
  /** Absent on a plain first placement. */
  readonly occasion?: Occasion;
  /** The products that the order's lines match. Absent when a file is checked without any. */
  readonly catalog: Catalog | undefined;
  /** Of the products with a `maxPerCustomer`: what this customer's other orders hold, by key. */
  boughtBefore(): Promise<Units>;
  /** The block and allow entries that match the order. */
  listed(): Promise<readonly ListMatch[]>;
  /** Whether this attempt passes the limit. */
  exceeds(limit: VelocityLimit): Promise<boolean>;
  /**
   * What the payment provider says of `payment.token`, fetched once for all handlers. Absent when
   * no provider is set up; rejects when it cannot be reached. `signal` abandons the lookup.
   */
  payment(signal?: AbortSignal): Promise<PaymentLookup | undefined>;
  /** Whether another live order rests on `payment.token`. It is known even if the provider is down. */
  readonly paymentInUse?: boolean;
  /**
   * Asks the outside world once under `name`. The answer, which must be plain JSON, is recorded
   * with the decision, and a backtest gets it back without asking again.
   */
  recall<Answer>(name: string, ask: () => Promise<Answer>): Promise<Answer>;
  /** For the chain, in a backtest: whether this link threw or timed out when the order was live. */
  wasUnavailable?(link: LinkPolicy): boolean;
}

/** At most `max` attempts by one key within `window`, or as many `distinct` keys of another kind. */
export interface VelocityLimit {
  by: KeyKind | 'reference';
  distinct?: KeyKind;
  /** `declines`: of the earlier attempts, only those that were declined count. */
  of?: 'attempts' | 'declines';
  window: string;
  max: number;
}

export const LISTS = ['block', 'allow'] as const;
export type ListName = (typeof LISTS)[number];

export interface ListMatch {
  id: string;
  list: ListName;
  kind: KeyKind | 'emailDomain';
}

export type PaymentLookup =
  | { state: 'no_token' }
  /** `isForeign`: the token does not even have the form of the provider's ids. */
  | { state: 'not_found'; isForeign?: boolean }
  | ({ state: 'found' } & VerifiedPayment);

/** A payment as its provider knows it. */
export interface VerifiedPayment {
  id: string;
  /** Authorised or paid. */
  secured: boolean;
  /** The provider's own word for the payment's state. */
  status: string;
  /** A bank debit is under way. */
  isProcessing?: boolean;
  /** Cancelled, refunded or disputed, so it will never be secured. */
  isVoid?: boolean;
  /** The provider's own fraud check asks for a review. */
  needsReview?: boolean;
  amount: Amount;
  currency: string;
  fingerprint?: string;
  bin?: string;
  last4?: string;
  expMonth?: number;
  expYear?: number;
  avsResult?: CheckResult;
  cvvResult?: CheckResult;
  /** Whether another live order rests on this payment. */
  inUse?: boolean;
}

/** The facts that an order was judged on, as stored with its decision. */
export interface RecordedFacts {
  now: string;
  occasion?: Occasion;
  /** `null` when a file is checked without a catalogue. */
  products: Product[] | null;
  /** Absent unless a product has a `maxPerCustomer`. */
  boughtBefore?: Units;
  listed: ListMatch[];
  /** Each count includes the attempt itself, and stops once it passes `max`. */
  velocity: (VelocityLimit & { count: number })[];
  /** Absent when no payment provider was set up. */
  payment?: PaymentLookup | { state: 'unavailable' | 'not_asked'; inUse?: boolean };
  /** Outside answers by the name they were recalled under. */
  answers?: Record<string, { value: unknown } | { failed: true }>;
  /** The caller named no currency, so the order took the policy's first. */
  currencyAssumed?: true;
}
