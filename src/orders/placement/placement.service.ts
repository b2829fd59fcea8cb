import { Injectable, Optional } from '@nestjs/common';
import { isUndecided } from '../../chain/findings.js';
import { ValidationChainService } from '../../chain/validation-chain.service.js';
import { isDatabaseAway } from '../../database/database-errors.js';
import { newId } from '../../domain/id.js';
import { keysOf } from '../../domain/order-keys.js';
import type { Order } from '../../domain/order.js';
import { Problem } from '../../domain/problem.js';
import type { Decision } from '../../domain/verdict.js';
import { listKeysOf } from '../../lists/list-keys.js';
import { Log } from '../../observability/log.js';
import { Metrics } from '../../observability/metrics.js';
import { PaymentProvider } from '../../payments/payment-provider.js';
import { claimOn, type Holders } from '../intake/claims.js';
import { FactReader } from '../intake/fact-reader.js';
import { LiveFacts } from '../intake/live-facts.js';
import { namesCurrency, normalizeOrder } from '../request/normalize-order.js';
import { OutsideAnswers } from '../intake/outside-answers.js';
import { readOrder } from '../request/read-order.js';
import { orderView } from '../order-view.js';
import { Admission } from './admission.js';
import { claimsOf, placementOf, type Attempt } from './attempt.js';
import { FactGuesser } from './fact-guesser.js';
import { idempotencyOf } from './idempotency.js';
import { OrderStore, type CommitResult } from './order-store.js';
import { Replays, type PlacementResult } from './replays.js';
import type { OrderRequestDto } from '../request/order-request.dto.js';

// A race is nearly always settled by the third round; this only bounds the loop.
const MAX_ROUNDS = 8;

export interface PlaceOptions {
  /** Who places it: shown in the order's history, and the scope of `idempotencyKey`. */
  caller: string;
  idempotencyKey?: string;
}

/** The way of an order: read it, gather the facts, run the chain, commit. */
@Injectable()
export class PlacementService {
  constructor(
    private readonly admission: Admission,
    private readonly reader: FactReader,
    private readonly guesser: FactGuesser,
    private readonly chains: ValidationChainService,
    private readonly store: OrderStore,
    private readonly replays: Replays,
    private readonly metrics: Metrics,
    private readonly log: Log,
    @Optional() private readonly payments?: PaymentProvider,
  ) {}

  /**
   * Judges an order, in the form that `POST /orders` takes, and stores it unless it is rejected.
   * @throws UnreadableInput or Problem, and then nothing was decided
   */
  async place(body: unknown, options: PlaceOptions): Promise<PlacementResult> {
    const request = readOrder(body);
    return this.admission.admit(request.items?.length ?? 0, () => this.decide(request, options));
  }

  private async decide(
    request: OrderRequestDto,
    { caller, idempotencyKey }: PlaceOptions,
  ): Promise<PlacementResult> {
    const chain = this.chains.live;
    const order = normalizeOrder(request, chain.policy.currencies[0]);
    const idempotency = idempotencyOf(idempotencyKey, caller, request);
    const keys = keysOf(order);
    const outside = new OutsideAnswers(this.payments);
    const decisionId = newId();
    const claims = claimsOf({ idempotency, order });
    let assumeNoHistory = true;

    // No lock is held while handlers run, so the commit may find that another order came first.
    // The handlers then judge the new facts, and the loser of a race gets an ordinary finding.
    for (let round = 1; round <= MAX_ROUNDS; round++) {
      const guess = round === 1 ? this.guesser.guess(order, chain.policy) : undefined;
      const stored = guess ?? this.guesser.remember(await this.reader.read(order, keys, claims));
      const firstDecision =
        idempotency && stored.holders[claimOn.idempotencyKey(idempotency.scopedKey)];
      if (firstDecision) return this.replays.replay(firstDecision, idempotency);
      assertReferenceFree(order, stored.holders);

      const sources = { reader: this.reader, outside, assumeNoHistory };
      const live = new LiveFacts(order, keys, stored, sources);
      const verdict = await chain.validate(order, live);
      const isRejected = verdict.outcome === 'rejected';
      if (guess && isRejected) continue;
      const decision = assertDecided({ decisionId, ...verdict });

      const facts = live.recorded();
      if (!namesCurrency(request)) facts.currencyAssumed = true;
      const placement = isRejected
        ? undefined
        : placementOf(order, live.catalog, facts, chain.policy.reviewExpiry);
      const result = await this.commit({
        decisionId,
        caller,
        idempotency,
        order,
        keys: live.keys,
        facts,
        verdict,
        guessed: guess && listKeysOf(order, keys),
        placement,
      });
      assumeNoHistory = false;
      if (result === 'stale') continue;

      this.metrics.countDecision(verdict);
      return { decision, order: result.order && orderView(result.order), isReplay: false };
    }
    throw new Problem('overloaded', 'Other orders kept changing the facts. Nothing was stored.');
  }

  private async commit(attempt: Attempt): Promise<CommitResult> {
    try {
      return await this.store.commit(attempt);
    } catch (error) {
      if (isDatabaseAway(error)) throw error;
      this.log.error('An order could not be written.', error, { decisionId: attempt.decisionId });
      throw new Problem(
        'database-unavailable',
        'The database refused this order. Nothing was stored.',
      );
    }
  }
}

/** A link that is unavailable under `onError: fail` leaves the order neither in nor out. */
export function assertDecided(decision: Decision): Decision {
  if (!isUndecided(decision)) return decision;
  throw new Problem(
    'chain-unavailable',
    'The order could not be judged in full. Nothing was stored.',
    decision,
  );
}

function assertReferenceFree({ reference }: Order, holders: Holders): void {
  const orderId = reference && holders[claimOn.reference(reference)];
  if (orderId)
    throw new Problem('duplicate-reference', 'A live order already has this reference.', {
      orderId,
    });
}
