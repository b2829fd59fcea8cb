import { Injectable } from '@nestjs/common';
import { assertDecided } from '../../chain/findings.js';
import { ValidationChainService } from '../../chain/validation-chain.service.js';
import { newId } from '../../domain/id.js';
import type { Policy } from '../../domain/policy.js';
import { Problem } from '../../domain/problem.js';
import { FactsService } from '../../facts/facts.service.js';
import { Metrics } from '../../observability/metrics.js';
import { orderView } from '../order-view.js';
import { readOrder } from '../request/read-order.js';
import { Admission } from './admission.js';
import { claimsOf, requesterOf, type CallerOptions, type Requester } from './idempotency.js';
import { newOrder } from './new-order.js';
import { OrderStore } from './order-store.js';
import { Replays, type PlacementResult } from './replays.js';
import type { Submission } from './submission.js';

// A race is nearly always settled by the third round; this only bounds the loop.
const MAX_ROUNDS = 8;

/** The way of an order: read it, gather the facts, run the chain, commit. */
@Injectable()
export class PlacementService {
  constructor(
    private readonly admission: Admission,
    private readonly facts: FactsService,
    private readonly chains: ValidationChainService,
    private readonly store: OrderStore,
    private readonly replays: Replays,
    private readonly metrics: Metrics,
  ) {}

  /**
   * Judges an order, in the form that `POST /orders` takes, and stores it unless it is rejected.
   * @throws UnreadableInput or Problem, and then nothing was decided
   */
  async place(body: unknown, options: CallerOptions): Promise<PlacementResult> {
    const request = readOrder(body);
    const requester = requesterOf(options, request);
    return this.admission.admit(request.items?.length ?? 0, () =>
      this.decide(requester, (policy) => newOrder(request, policy, options.caller)).catch((error) =>
        this.replays.firstAnswer(requester, error),
      ),
    );
  }

  /**
   * No lock is held while handlers run, so the commit may find that another order came first. The
   * handlers then judge the new facts, and the loser of a race gets an ordinary finding.
   */
  private async decide(
    requester: Requester,
    submit: (policy: Policy) => Submission,
  ): Promise<PlacementResult> {
    const chain = this.chains.live;
    const gatherFacts = this.facts.open(chain.policy);
    for (let round = 1; round <= MAX_ROUNDS; round++) {
      const submission = submit(chain.policy);
      submission.claims.unshift(...claimsOf(requester));
      const reading = await gatherFacts(submission);
      const verdict = await chain.validate(submission.order, reading.facts);
      const decision = assertDecided({ decisionId: newId(), ...verdict });
      const effect = submission.effectOf(decision, reading);
      const written = await this.store.commit({ requester, reading, decision, effect });
      if (!written) continue;

      this.metrics.countDecision(verdict);
      return { decision, order: written.order && orderView(written.order), isReplay: false };
    }
    throw new Problem('overloaded', 'Other orders kept changing the facts. Nothing was stored.');
  }
}
