import { Injectable } from '@nestjs/common';
import { Database } from '../../database/database.js';
import { DecisionRecord } from '../../decisions/decision.entity.js';
import { Problem } from '../../domain/problem.js';
import type { Decision } from '../../domain/verdict.js';
import { orderView } from '../order-view.js';
import type { OrderDto } from '../order.dto.js';
import { OrderRecord } from '../order.entity.js';
import type { Idempotency } from './idempotency.js';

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

  async replay(decisionId: string, { requestHash }: Idempotency): Promise<PlacementResult> {
    const { manager } = this.database;
    const first = await manager.findOneByOrFail(DecisionRecord, { id: decisionId });
    if (first.requestHash !== requestHash) {
      const detail =
        'This Idempotency-Key was used for another body. A changed order needs a new key.';
      throw new Problem('idempotency-key-reused', detail);
    }
    const order = first.orderId
      ? await manager.findOneByOrFail(OrderRecord, { id: first.orderId })
      : undefined;
    return {
      decision: { decisionId, ...first.verdict },
      order: order && orderView(order, 0),
      isReplay: true,
    };
  }
}
