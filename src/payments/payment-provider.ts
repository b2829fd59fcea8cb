import type { VerifiedPayment } from '../domain/facts.js';

/** Looks payments up where they were made. It never moves money. */
export abstract class PaymentProvider {
  /** Whether a token has the form of this provider's payment ids. No other is looked up. */
  abstract recognizes(token: string): boolean;

  /** Gives nothing for a token that the provider does not know, and throws if it cannot say. */
  abstract lookUp(token: string, signal: AbortSignal): Promise<VerifiedPayment | undefined>;
}
