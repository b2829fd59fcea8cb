import { Module, type NestModule } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import { BacktestsController } from './backtests/backtests.controller.js';
import { BacktestsModule } from './backtests/backtests.module.js';
import { ProposalsController } from './backtests/proposals.controller.js';
import { CatalogModule } from './catalog/catalog.module.js';
import { CatalogImportController } from './catalog/import/catalog-import.controller.js';
import { CatalogImportService } from './catalog/import/catalog-import.service.js';
import { ProductsController } from './catalog/products.controller.js';
import { Settings } from './config/settings.js';
import { DecisionsController } from './decisions/decisions.controller.js';
import { DecisionsModule } from './decisions/decisions.module.js';
import { assertProtected } from './http/loopback.js';
import { RateLimiter } from './http/rate-limiter.js';
import { leaveMarkedBodiesUnread } from './http/unread-body.js';
import { ListsController } from './lists/lists.controller.js';
import { ListsModule } from './lists/lists.module.js';
import { Drain } from './operations/drain.js';
import { HealthController } from './operations/health.controller.js';
import { ServiceController } from './operations/service.controller.js';
import { ErasureController } from './orders/erasure/erasure.controller.js';
import { OrderLifeController } from './orders/life/order-life.controller.js';
import { OrdersController } from './orders/orders.controller.js';
import { OrdersModule } from './orders/orders.module.js';
import { PlatformsController } from './platforms/platforms.controller.js';
import { PlatformsModule } from './platforms/platforms.module.js';
import { PolicyController } from './policy/policy.controller.js';
import { PolicyModule } from './policy/policy.module.js';
import { WebhooksController } from './webhooks/webhooks.controller.js';

/** Every route. They are apart from their features' modules so that a host can leave them out. */
@Module({
  imports: [
    OrdersModule,
    CatalogModule,
    DecisionsModule,
    PolicyModule,
    ListsModule,
    BacktestsModule,
    PlatformsModule,
  ],
  controllers: [
    OrdersController,
    OrderLifeController,
    ProductsController,
    CatalogImportController,
    DecisionsController,
    PolicyController,
    ProposalsController,
    ListsController,
    BacktestsController,
    ErasureController,
    WebhooksController,
    PlatformsController,
    HealthController,
    ServiceController,
  ],
  providers: [CatalogImportService, RateLimiter, Drain],
})
export class ApiModule implements NestModule {
  constructor(
    private readonly settings: Settings,
    private readonly adapterHost: HttpAdapterHost,
  ) {}

  /** Nest calls this just before it registers the routes. */
  configure(): void {
    assertProtected(this.settings);
    leaveMarkedBodiesUnread(this.adapterHost);
  }
}
