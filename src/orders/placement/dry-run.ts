import { Injectable, Module } from '@nestjs/common';
import { OrderIntake } from '../../chain/order-intake.js';
import type { Facts } from '../../domain/facts.js';
import type { Order } from '../../domain/order.js';
import type { Policy } from '../../domain/policy.js';
import { FactsModule } from '../../facts/facts.module.js';
import { FactsService } from '../../facts/facts.service.js';
import { normalizeOrder } from '../request/normalize-order.js';
import { readOrder } from '../request/read-order.js';

/** Opens an order for a dry run: today's facts, and no commit. */
@Injectable()
class DryRun extends OrderIntake {
  constructor(private readonly facts: FactsService) {
    super();
  }

  async open(body: unknown, policy: Policy): Promise<{ order: Order; facts: Facts }> {
    const order = normalizeOrder(readOrder(body), policy.currencies[0]);
    const { facts } = await this.facts.open(policy, { willCommit: false })({ order, claims: [] });
    return { order, facts };
  }
}

@Module({
  imports: [FactsModule],
  providers: [{ provide: OrderIntake, useClass: DryRun }],
  exports: [OrderIntake],
})
export class DryRunModule {}
