import { durationMs } from '../../domain/duration.js';
import { newId } from '../../domain/id.js';
import type { Occasion } from '../../domain/occasion.js';
import type { Policy } from '../../domain/policy.js';
import { unitsOf, withSkus } from '../../domain/product.js';
import { claimOn } from '../../facts/claims.js';
import { settled } from '../order-state.js';
import type { Sent, Setting, Submission } from './submission.js';

/** An advisory order takes no stock, so it is never short of any. */
export const SETTLED_IF_ADVISORY: Required<Occasion>['settled'] = [
  { code: 'inventory.insufficient_stock' },
];

export function reviewExpiry(at: Date, policy: Policy): Date {
  return new Date(at.getTime() + durationMs(policy.reviewExpiry));
}

/** An order that is stored, with its stock reserved, unless it is rejected. */
export function newOrder(sent: Sent, { actor, policy }: Setting): Submission {
  const { order, currencyAssumed, isAdvisory } = sent;
  return {
    order,
    currencyAssumed,
    isAdvisory,
    occasion: isAdvisory ? { kind: 'placement', settled: SETTLED_IF_ADVISORY } : undefined,
    claims: order.reference ? [claimOn.reference(order.reference)] : [],
    effectOf: ({ decisionId, ...verdict }, { facts: { catalog }, keys, paymentId }) => {
      if (verdict.outcome === 'rejected' && !isAdvisory) return undefined;
      const status = verdict.isValid ? 'accepted' : 'review';
      const units = unitsOf(order.items, catalog);
      const advisory = isAdvisory || undefined;
      return {
        units,
        stock: isAdvisory ? [] : units,
        order: (at) =>
          settled({
            id: newId(),
            decisionId,
            createdAt: at,
            reviewExpiresAt: verdict.isValid || isAdvisory ? null : reviewExpiry(at, policy),
            reference: order.reference ?? null,
            paymentId: paymentId ?? null,
            customerKey: keys.customer ?? null,
            emailKey: keys.email ?? null,
            formerKeys: null,
            erasedAt: null,
            content: withSkus(order, catalog),
            verdict,
            superseded: null,
            reservations: units,
            history: [{ action: 'place', status, actor, at: at.toISOString(), advisory }],
          }),
      };
    },
  };
}
