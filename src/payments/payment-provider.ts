import type { VerifiedPayment } from '../domain/facts.js';

/** Looks payments up where they were made. It never moves money. */
export abstract class PaymentProvider {
  /** Gives nothing for a token that the provider does not know, and throws if it cannot say. */
  abstract lookUp(token: string, signal: AbortSignal): Promise<VerifiedPayment | undefined>;
}
