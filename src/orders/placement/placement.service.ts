import { Injectable } from '@nestjs/common';
import { assertDecided } from '../../chain/findings.js';
import type { PlacementMode } from '../../chain/order-intake.js';
import { ValidationChainService } from '../../chain/validation-chain.service.js';
import { newId } from '../../domain/id.js';
import { Problem } from '../../domain/problem.js';
import { claimOn } from '../../facts/claims.js';
import { FactsService } from '../../facts/facts.service.js';
import { validate } from '../../http/validation/validate.js';
import { requesterOf, type CallerOptions, type Requester } from '../idempotency.js';
import { PaymentResultDto } from '../life/life.dto.js';
import { orderView } from '../order-view.js';
import type { OrderDto } from '../order.dto.js';
import { readOrder } from '../request/read-order.js';
import { Admission } from './admission.js';
import { OrderStore } from './order-store.js';
import { AlreadyPaid } from './payment-result.js';
import { Replays, type PlacementResult } from './replays.js';
import type { Setting, Submission } from './submission.js';
import { Submissions } from './submissions.js';

// A round is lost only to another order's commit, so this merely bounds the loop.
const MAX_ROUNDS = 40;

export type PlaceOptions = CallerOptions & PlacementMode;

/** The way of an order: read it, gather the facts, run the chain, commit. */
@Injectable()
export class PlacementService {
  constructor(
    private readonly admission: Admission,
    private readonly submissions: Submissions,
    private readonly facts: FactsService,
    private readonly chains: ValidationChainService,
    private readonly store: OrderStore,
    private readonly replays: Replays,
  ) {}

  /**
   * Judges an order, in the form that `POST /orders` takes, and stores it unless it is rejected.
   * @throws UnreadableInput or Problem, and then nothing was decided
   */
  async place(body: unknown, options: PlaceOptions): Promise<PlacementResult> {
    const request = readOrder(body);
    const { replace = false, advisory = false } = options;
    const asked = replace || advisory ? [request, replace, advisory] : request;
    return this.admission.admit(request.items?.length ?? 0, () =>
      this.decide(requesterOf(options, asked), (setting) =>
        this.submissions.ofOrder(request, options, setting),
      ),
    );
  }

  /** Records how a payment ended, in the form that `POST /orders/{id}/payment` takes. */
  async pay(
    id: string,
    body: unknown,
    options: CallerOptions,
  ): Promise<{ order: OrderDto; isReplay: boolean }> {
    const result = validate(PaymentResultDto, body);
    try {
      const { order, isReplay } = await this.decide(
        requesterOf(options, [id, result], 'payment'),
        (setting) => this.submissions.ofPayment(id, result, setting),
      );
      return { order: order!, isReplay };
    } catch (error) {
      if (error instanceof AlreadyPaid) return { order: orderView(error.order), isReplay: false };
      throw error;
    }
  }

  /**
   * No lock is held while handlers run, so the commit may find that another order came first. The
   * handlers then judge the new facts, and the loser of a race gets an ordinary finding.
   */
  private async decide(
    requester: Requester,
    submit: (setting: Setting) => Submission | Promise<Submission>,
  ): Promise<PlacementResult> {
    const { caller, idempotency } = requester;
    const chain = this.chains.live;
    const gatherFacts = this.facts.open(chain.policy);
    try {
      for (let round = 1; round <= MAX_ROUNDS; round++) {
        const submission = await submit({ actor: caller, policy: chain.policy });
        if (idempotency) submission.claims.unshift(claimOn.idempotencyKey(idempotency.scopedKey));
        const reading = await gatherFacts(submission);
        const verdict = await chain.validate(submission.order, reading.facts);
        const decision = { decisionId: newId(), ...verdict };
        if (!submission.isAdvisory) assertDecided(decision);
        const written = await this.store.commit({ requester, submission, reading, decision });
        if (written) {
          return { decision, order: written.shown && orderView(written.shown), isReplay: false };
        }
      }
      throw new Problem('overloaded', 'Other orders kept changing the facts. Nothing was stored.');
    } catch (problem) {
      return this.replays.firstAnswer(requester, problem);
    }
  }
}
