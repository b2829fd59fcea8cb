import { Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { BackgroundJobs } from '../../database/background-jobs.js';
import { Database } from '../../database/database.js';
import { Metrics } from '../../observability/metrics.js';
import { OrderMovesService } from './order-moves.service.js';
import { OrderRecord } from '../order.entity.js';

const BATCH = 200;

/** Ends the held and the unpaid orders whose time is up, and reports how many are held. */
@Injectable()
export class Expiry implements OnApplicationBootstrap {
  constructor(
    private readonly database: Database,
    private readonly moves: OrderMovesService,
    private readonly jobs: BackgroundJobs,
    private readonly metrics: Metrics,
  ) {}

  onApplicationBootstrap(): void {
    this.jobs.every(
      1000,
      'expire reviews',
      async () => (await this.moves.expireReviews(BATCH)) === BATCH,
    );
    this.jobs.every(
      500,
      'expire unpaid orders',
      async () => (await this.moves.expireUnpaid(BATCH)) === BATCH,
    );
    this.metrics.gauge('ordergate_review_queue_depth', 'Orders that wait for a reviewer.', () =>
      this.database.manager.countBy(OrderRecord, { status: 'review' }),
    );
  }
}
