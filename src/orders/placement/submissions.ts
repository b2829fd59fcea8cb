import { Injectable } from '@nestjs/common';
import { In } from 'typeorm';
import type { PlacementMode } from '../../chain/order-intake.js';
import { Database } from '../../database/database.js';
import type { PaymentResultDto } from '../life/life.dto.js';
import { OrderRecord } from '../order.entity.js';
import { found } from '../orders.service.js';
import { namesCurrency, normalizeOrder } from '../request/normalize-order.js';
import type { OrderRequestDto } from '../request/order-request.dto.js';
import { newOrder } from './new-order.js';
import { paymentResult } from './payment-result.js';
import { replacement } from './replacement.js';
import type { Setting, Submission } from './submission.js';

/** Says what a request puts to the chain, as the stored orders stand at this moment. */
@Injectable()
export class Submissions {
  constructor(private readonly database: Database) {}

  ofOrder(
    request: OrderRequestDto,
    { replace, advisory = false }: PlacementMode,
    setting: Setting,
  ): Submission | Promise<Submission> {
    const order = normalizeOrder(request, setting.policy.currencies[0]);
    const sent = { order, currencyAssumed: !namesCurrency(request), isAdvisory: advisory };
    const { reference } = order;
    if (!replace || !reference) return newOrder(sent, setting);
    const live = { reference, status: In(['accepted', 'review', 'fulfilled']) };
    return this.database.manager.findOneBy(OrderRecord, live).then((before) => {
      if (before) return replacement(before, sent, setting);
      const first = newOrder(sent, setting);
      return { ...first, foundFree: [...first.claims] };
    });
  }

  async ofPayment(id: string, result: PaymentResultDto, setting: Setting): Promise<Submission> {
    const before = found(await this.database.manager.findOneBy(OrderRecord, { id }));
    return paymentResult(before, result, setting);
  }
}
