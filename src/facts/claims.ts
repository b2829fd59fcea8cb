import type { Facts } from '../domain/facts.js';
import { Problem } from '../domain/problem.js';
import type { Attempt, Confirmation, FactKind, Inquiry, Reading } from './fact-kind.js';

/** What only one can hold. Each is written as `read_claims` in the database reads it. */
export const claimOn = {
  idempotencyKey: (scopedKey: string): string => `key:${scopedKey}`,
  reference: (reference: string): string => `ref:${reference}`,
  payment: (paymentId: string): string => `pay:${paymentId}`,
};

/** By claim: the id of the decision (for a key) or the live order that holds it. */
type Holders = Partial<Record<string, string>>;

const isOnKey = (claim: string): boolean => claim.startsWith(claimOn.idempotencyKey(''));

/** Who holds an idempotency key, a reference or a payment. A taken one ends the request unjudged. */
export class Claims implements FactKind {
  read(reading: Reading): Partial<Facts> | Promise<Partial<Facts>> {
    const isFree = reading.mayGuess === 'all' || reading.subject.claims.length === 0;
    return isFree ? {} : assertFree(reading);
  }

  confirm(batch: readonly Attempt[]): Confirmation<Holders> | undefined {
    const claims = batch.flatMap(claimsOf);
    if (claims.length === 0) return undefined;
    return {
      locks: claims,
      query: { name: 'read_claims', questions: claims },
      ledger: ({ rows }) => {
        const taken = new Set(Object.keys(rows));
        return {
          holds: (attempt) => !claimsOf(attempt).some((claim) => taken.has(claim)),
          admit: (attempt) => {
            // A refused attempt keeps its idempotency key, and leaves its reference free.
            for (const claim of claimsOf(attempt))
              if (attempt.isStored || isOnKey(claim)) taken.add(claim);
          },
        };
      },
    };
  }
}

export async function holdersOf(claims: string[], inquiry: Inquiry): Promise<Holders> {
  return (await inquiry.ask<Holders>({ name: 'read_claims', questions: claims })).rows;
}

function claimsOf({ reading: { subject, paymentId }, isStored }: Attempt): string[] {
  const isNew = isStored && paymentId && paymentId !== subject.standing?.paymentId;
  return isNew ? [...subject.claims, claimOn.payment(paymentId)] : subject.claims;
}

async function assertFree({ subject, inquiry }: Reading): Promise<Partial<Facts>> {
  const claims = subject.claims.filter((claim) => !subject.foundFree?.includes(claim));
  const holders = await holdersOf(claims, inquiry);
  const taken = claims.find((claim) => holders[claim]);
  if (!taken) return {};
  if (isOnKey(taken)) throw new Problem('idempotency-key-reused', 'This key has been used.');
  const detail = 'A live order already has this reference.';
  throw new Problem('duplicate-reference', detail, { orderId: holders[taken] });
}
