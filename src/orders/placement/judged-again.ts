import type { Order } from '../../domain/order.js';
import type { Units } from '../../domain/units.js';
import type { Decision } from '../../domain/verdict.js';
import type { Reading, Standing } from '../../facts/fact-kind.js';
import { erasedOrder } from '../erasure/erased.js';
import { reservedBy, settled } from '../order-state.js';
import type { HistoryEntry } from '../order-status.js';
import { formerKey, type OrderRecord } from '../order.entity.js';
import { reviewExpiry } from './new-order.js';
import type { Setting } from './submission.js';

interface Rejudgement {
  action: 'replace' | 'pay';
  content: Order;
  reservations: Units;
  isAdvisory: boolean;
  decision: Decision;
  reading: Reading;
}

/** What the facts need to know of a stored order. */
export function standingOf(order: OrderRecord): Standing {
  const { id, history, erasedAt, paymentId } = order;
  return {
    id,
    steps: history.length,
    isErased: erasedAt !== null,
    paymentId,
    reserved: reservedBy(order),
  };
}

/** The order after a later judgement. An error holds it, and only a reviewer lifts a hold. */
export function judgedAgain(
  before: OrderRecord,
  { action, content, reservations, isAdvisory, decision, reading }: Rejudgement,
  { actor, policy }: Setting,
  moment: Date,
): OrderRecord {
  const { decisionId, ...verdict } = decision;
  const isNewlyHeld = before.status === 'accepted' && !verdict.isValid;
  const status = isNewlyHeld ? 'review' : before.status;
  const at = moment.toISOString();
  const advisory = (action === 'replace' && isAdvisory) || undefined;
  const entries: HistoryEntry[] = [{ action, status, actor, at, decisionId, advisory }];
  if (isNewlyHeld) entries.push({ action: 'hold', status, actor, at });
  const reviewEnds = (!isNewlyHeld && before.reviewExpiresAt) || reviewExpiry(moment, policy);
  const [customerKey = null, emailKey = null] = [reading.keys.customer, reading.keys.email];
  const formerKeys = new Set(before.formerKeys);
  if (before.customerKey && before.customerKey !== customerKey)
    formerKeys.add(formerKey('customer', before.customerKey));
  if (before.emailKey && before.emailKey !== emailKey)
    formerKeys.add(formerKey('email', before.emailKey));
  // A replacement brings its personal data anew. A payment must not bring any back.
  const erasedAt = action === 'pay' ? before.erasedAt : null;
  const past = { until: before.history.length, content: before.content, verdict: before.verdict };
  return settled({
    ...before,
    reviewExpiresAt: status === 'review' && !isAdvisory ? reviewEnds : null,
    paymentId: reading.paymentId ?? before.paymentId,
    customerKey,
    emailKey,
    formerKeys: formerKeys.size > 0 ? [...formerKeys] : null,
    erasedAt,
    content: erasedAt ? erasedOrder(content) : content,
    verdict,
    superseded: [...(before.superseded ?? []), past],
    reservations,
    history: [...before.history, ...entries],
  });
}
