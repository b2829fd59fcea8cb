import { Injectable } from '@nestjs/common';
import { Database } from '../../database/database.js';
import { DecisionRecord } from '../../decisions/decision.entity.js';
import { Problem } from '../../domain/problem.js';
import type { Decision } from '../../domain/verdict.js';
import { orderView } from '../order-view.js';
import type { OrderDto } from '../order.dto.js';
import { OrderRecord } from '../order.entity.js';
import { assertSameRequest, type Requester } from '../idempotency.js';

/** How an attempt ended. Only an accepted or held order is stored. */
export interface PlacementResult {
  decision: Decision;
  order?: OrderDto;
  /** This is the answer to an earlier request with the same idempotency key. */
  isReplay: boolean;
}

/** Makes the first answer again from what was stored, so that no answer is kept a second time. */
@Injectable()
export class Replays {
  constructor(private readonly database: Database) {}

  /** Whatever `problem` stopped a request, a repeat of an earlier one gets that one's answer. */
  async firstAnswer({ idempotency }: Requester, problem: unknown): Promise<PlacementResult> {
    if (!idempotency || !(problem instanceof Problem)) throw problem;
    const { manager } = this.database;
    const first = await manager.findOneBy(DecisionRecord, {
      idempotencyKey: idempotency.scopedKey,
    });
    if (!first) throw problem;
    assertSameRequest(idempotency, first.requestHash);
    // A refused replacement is about an order, and yet shows none.
    const step = first.occasion ? first.step : 0;
    const order =
      first.orderId && (await manager.findOneByOrFail(OrderRecord, { id: first.orderId }));
    return {
      decision: { decisionId: first.id, ...first.verdict },
      order: order && step !== null ? orderView(order, step, { isReplay: true }) : undefined,
      isReplay: true,
    };
  }
}
