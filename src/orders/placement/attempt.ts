import { codesOf, type Decision } from '../../domain/verdict.js';
import type { Attempt, Reading } from '../../facts/fact-kind.js';
import type { Requester } from '../idempotency.js';
import type { OrderChange } from '../life/save-orders.js';
import type { OrderRecord } from '../order.entity.js';
import type { Effect, Submission } from './submission.js';

// A judged order on its way through the commit.

export interface Judged {
  requester: Requester;
  submission: Submission;
  reading: Reading;
  decision: Decision;
}

export interface Waiting extends Judged, Attempt {
  effect?: Effect;
  /** Made beforehand, since the next commit waits for all that is done under this one's lock. */
  json: { content: string; verdict: string };
}

export interface Written {
  attempt: Waiting;
  change?: OrderChange;
  /** The order to answer with. Absent when the attempt was refused. */
  shown?: OrderRecord;
}

export function attemptOf({ requester, submission, reading, decision }: Judged): Waiting {
  const effect = submission.effectOf(decision, reading);
  const { units = [], stock = [] } = effect ?? {};
  return {
    requester,
    submission,
    reading,
    decision,
    effect,
    units,
    stock,
    recorded: { ...reading.recorded },
    isStored: effect !== undefined,
    json: {
      content: JSON.stringify(submission.order),
      verdict: JSON.stringify({ ...decision, decisionId: undefined }),
    },
  };
}

export function writtenOf(attempt: Waiting, at: Date): Written {
  const { before, occasion } = attempt.submission;
  const order = attempt.effect?.order(at);
  if (order) return { attempt, change: { before, order }, shown: order };
  return { attempt, shown: occasion?.kind === 'decline' ? before : undefined };
}

/** What `write_attempts` in the database takes of an attempt, besides its documents. */
export function rowOf({ attempt, shown }: Written): object {
  const { requester, submission, decision } = attempt;
  const { before, occasion, order: judged } = submission;
  const created = before ? undefined : shown;
  return {
    id: decision.decisionId,
    outcome: decision.outcome,
    codes: codesOf(decision),
    reference: judged.reference,
    caller: requester.caller,
    idempotency_key: requester.idempotency?.scopedKey,
    request_hash: requester.idempotency?.requestHash,
    order_id: (before ?? created)?.id,
    occasion: before && occasion?.kind,
    step: before && shown && shown.history.length - 1,
    status: created?.status,
    review_expires_at: created?.reviewExpiresAt ?? undefined,
    payment_status: created?.paymentStatus ?? undefined,
    expires_at: created?.expiresAt ?? undefined,
    payment_id: created?.paymentId ?? undefined,
    order_content: created?.content === judged ? undefined : created?.content,
    reservations: created?.reservations,
    history: created?.history,
  };
}
