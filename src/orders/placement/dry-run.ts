import { Injectable, Module } from '@nestjs/common';
import { OrderIntake, type PlacementMode } from '../../chain/order-intake.js';
import type { Facts } from '../../domain/facts.js';
import type { Order } from '../../domain/order.js';
import type { Policy } from '../../domain/policy.js';
import { FactsModule } from '../../facts/facts.module.js';
import { FactsService } from '../../facts/facts.service.js';
import { readOrder } from '../request/read-order.js';
import { Submissions } from './submissions.js';

/** Opens an order for a dry run: today's facts, and no commit. */
@Injectable()
class DryRun extends OrderIntake {
  constructor(
    private readonly submissions: Submissions,
    private readonly facts: FactsService,
  ) {
    super();
  }

  async open(
    body: unknown,
    policy: Policy,
    mode: PlacementMode,
  ): Promise<{ order: Order; facts: Facts }> {
    const submission = await this.submissions.ofOrder(readOrder(body), mode, { actor: '', policy });
    const gatherFacts = this.facts.open(policy, { willCommit: false });
    const { facts } = await gatherFacts({ ...submission, claims: [] });
    return { order: submission.order, facts };
  }
}

@Module({
  imports: [FactsModule],
  providers: [Submissions, { provide: OrderIntake, useClass: DryRun }],
  exports: [OrderIntake],
})
export class DryRunModule {}
