import { durationMs } from '../../domain/duration.js';
import { newId } from '../../domain/id.js';
import type { Policy } from '../../domain/policy.js';
import { unitsOf, withSkus } from '../../domain/product.js';
import { claimOn } from '../../facts/claims.js';
import { namesCurrency, normalizeOrder } from '../request/normalize-order.js';
import type { OrderRequestDto } from '../request/order-request.dto.js';
import type { Submission } from './submission.js';

/** An order that is stored, with its stock reserved, unless it is rejected. */
export function newOrder(request: OrderRequestDto, policy: Policy, actor: string): Submission {
  const order = normalizeOrder(request, policy.currencies[0]);
  return {
    order,
    currencyAssumed: !namesCurrency(request),
    claims: order.reference ? [claimOn.reference(order.reference)] : [],
    effectOf: ({ decisionId, ...verdict }, { facts: { catalog }, keys, paymentId }) => {
      const status = verdict.outcome;
      if (status === 'rejected') return undefined;
      const reservations = unitsOf(order.items, catalog);
      return {
        stock: reservations,
        order: (at) => ({
          id: newId(),
          decisionId,
          createdAt: at,
          reviewExpiresAt:
            status === 'review' ? new Date(at.getTime() + durationMs(policy.reviewExpiry)) : null,
          status,
          reference: order.reference ?? null,
          paymentId: paymentId ?? null,
          customerKey: keys.customer ?? null,
          emailKey: keys.email ?? null,
          erasedAt: null,
          content: withSkus(order, catalog),
          verdict,
          reservations,
          history: [{ action: 'place', status, actor, at: at.toISOString() }],
        }),
      };
    },
  };
}
