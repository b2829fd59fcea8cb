import type { ListMatch, PaymentLookup } from './facts.js';
import type { Product } from './product.js';
import type { VelocityLimit } from './velocity.js';

/** The facts that an order was judged on, as stored with its decision. */
export interface RecordedFacts {
  now: string;
  products: Product[];
  listed: ListMatch[];
  /** Each count includes the attempt itself, and stops once it passes `max`. */
  velocity: (VelocityLimit & { count: number })[];
  /** Absent when no payment provider was set up. */
  payment?: PaymentLookup | { state: 'unavailable' | 'not_asked' };
  /** Outside answers by the name they were recalled under. */
  answers?: Record<string, { value: unknown } | { failed: true }>;
  /** The caller named no currency, so the order took the policy's first. */
  currencyAssumed?: true;
}
