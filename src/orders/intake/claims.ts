/** What only one order can hold. Each is written as `claim_holders` in the database reads it. */
export const claimOn = {
  idempotencyKey: (scopedKey: string): string => `key:${scopedKey}`,
  reference: (reference: string): string => `ref:${reference}`,
  payment: (paymentId: string): string => `pay:${paymentId}`,
};

/** By claim: the id of the decision (for a key) or the live order that holds it. */
export type Holders = Partial<Record<string, string>>;
