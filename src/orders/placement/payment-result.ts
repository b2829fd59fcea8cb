import { isDeepStrictEqual } from 'node:util';
import type { Occasion } from '../../domain/occasion.js';
import { KEY_KINDS, keysOf } from '../../domain/order-keys.js';
import type { Order } from '../../domain/order.js';
import { Problem } from '../../domain/problem.js';
import { verdictOf, type Decision } from '../../domain/verdict.js';
import type { PaymentResultDto } from '../life/life.dto.js';
import { invalidTransition } from '../life/move.js';
import { isAdvisory, sinceRevision } from '../order-state.js';
import type { OrderRecord } from '../order.entity.js';
import { normalizePayment } from '../request/normalize-order.js';
import { judgedAgain, standingOf } from './judged-again.js';
import type { Setting, Submission } from './submission.js';

/** A success was reported again. There is nothing to judge, and the order is the answer. */
export class AlreadyPaid extends Problem {
  constructor(readonly order: OrderRecord) {
    super('invalid-transition', 'The order is paid.');
  }
}

/** A decline, which is only recorded, or a success, with which the order is judged once more. */
export function paymentResult(
  before: OrderRecord,
  { result, paymentMethod, payment }: PaymentResultDto,
  setting: Setting,
): Submission {
  if (before.status === 'cancelled' || before.status === 'rejected')
    throw invalidTransition(before, `The order is ${before.status}, and takes no payment.`);
  const order: Order = {
    ...before.content,
    payWithin: undefined,
    paymentMethod: paymentMethod?.trim().toLowerCase() || before.content.paymentMethod,
    payment: payment ? normalizePayment(payment) : before.content.payment,
  };
  const about = { order, before, standing: standingOf(before), claims: [] };
  if (result === 'failed')
    return { ...about, occasion: { kind: 'decline' }, effectOf: () => undefined };

  if (before.paymentStatus === 'paid') throw new AlreadyPaid(before);
  const settled = approved(before, order);
  return {
    ...about,
    occasion: { kind: 'payment', settled, counted: countedBefore(before.content, order) },
    effectOf: (judged, reading) => {
      const decision = before.status === 'review' ? withErrorsOf(before, judged) : judged;
      const { reservations } = before;
      const paid = { content: order, reservations, isAdvisory: isAdvisory(before) };
      return {
        units: [],
        stock: [],
        order: (at) =>
          judgedAgain(before, { action: 'pay', ...paid, decision, reading }, setting, at),
      };
    },
  };
}

/** What a reviewer has let pass. That says nothing of another card, or of a link's next answer. */
function approved(before: OrderRecord, { payment }: Order): Occasion['settled'] {
  if (!sinceRevision(before).some(({ action }) => action === 'approve')) return undefined;
  // Through JSON, as the stored one has been.
  const given: unknown = payment && JSON.parse(JSON.stringify(payment));
  const isSamePayment = isDeepStrictEqual(given, before.content.payment);
  return before.verdict.errors
    .filter(({ code }) => isSamePayment || !code.startsWith('chain.'))
    .filter(({ pointer }) => isSamePayment || !pointer.startsWith('#/payment/'))
    .filter(({ pointer }) => isSamePayment || pointer !== '#/payment')
    .map(({ code, pointer }) => ({ code, pointer }));
}

/** The order and its payment are one attempt, so only a card that is new to it is counted. */
function countedBefore(before: Order, paid: Order): Occasion['counted'] {
  const { card } = keysOf(before);
  const isSameToken = !before.payWithin && before.payment?.token === paid.payment?.token;
  const isSameCard =
    card === undefined ? isSameToken && !keysOf(paid).card : card === keysOf(paid).card;
  return [...KEY_KINDS.filter((kind) => kind !== 'card' || isSameCard), 'reference'];
}

/** The reviewer of an order that waits must still see why it was held. */
function withErrorsOf({ verdict }: OrderRecord, decision: Decision): Decision {
  const { decisionId, policyVersion, errors, warnings, results } = decision;
  const earlier = verdict.errors.filter(
    (old) => !errors.some(({ code, pointer }) => code === old.code && pointer === old.pointer),
  );
  return { decisionId, ...verdictOf(policyVersion, [...earlier, ...errors, ...warnings], results) };
}
