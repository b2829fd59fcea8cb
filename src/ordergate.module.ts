import { Module, type DynamicModule, type ModuleMetadata, type Type } from '@nestjs/common';
import { ApiModule } from './api.module.js';
import { Backtest } from './backtests/backtest.entity.js';
import { BacktestsModule } from './backtests/backtests.module.js';
import { CatalogModule } from './catalog/catalog.module.js';
import { ProductRecord } from './catalog/product.entity.js';
import { ChainModule } from './chain/chain.module.js';
import type { OrderValidator } from './chain/order-validator.js';
import { CoreModule, type SettingsSource } from './config/core.module.js';
import type { SettingValues } from './config/settings.js';
import { DatabaseModule } from './database/database.module.js';
import { DecisionRecord } from './decisions/decision.entity.js';
import { DecisionsModule } from './decisions/decisions.module.js';
import { BUILT_IN_HANDLERS, HANDLER_PROVIDERS } from './handlers/index.js';
import { ListEntry } from './lists/list-entry.entity.js';
import { OrderRecord } from './orders/order.entity.js';
import { OrdersModule } from './orders/orders.module.js';
import { DryRunModule } from './orders/placement/dry-run.js';
import { PolicyVersion } from './policy/policy-version.entity.js';
import { PolicyModule } from './policy/policy.module.js';
import { WebhookEvent } from './webhooks/webhook-event.entity.js';
import { WebhooksModule } from './webhooks/webhooks.module.js';

export const ENTITIES = [
  ProductRecord,
  OrderRecord,
  DecisionRecord,
  PolicyVersion,
  ListEntry,
  Backtest,
  WebhookEvent,
];

interface CommonOptions extends Pick<ModuleMetadata, 'imports' | 'providers'> {
  /** Your own handlers. `imports` and `providers` bring what they inject. */
  handlers?: Type<OrderValidator>[];
  /** False leaves out every route, for an application that calls the services itself. */
  routes?: boolean;
}

export interface OrdergateOptions extends CommonOptions {
  /** By their environment variables' names. They override the environment. */
  settings?: SettingValues;
}

export interface OrdergateAsyncOptions extends CommonOptions, SettingsSource {}

/** The whole service, as the `ordergate` command runs it and as a Nest application imports it. */
@Module({})
export class OrdergateModule {
  static forRoot({ settings = {}, ...options }: OrdergateOptions = {}): DynamicModule {
    return this.forRootAsync({ ...options, useFactory: () => settings });
  }

  /** As `forRoot`, with the settings from a factory. */
  static forRootAsync(options: OrdergateAsyncOptions): DynamicModule {
    const {
      handlers = [],
      routes = true,
      imports = [],
      providers = [],
      inject,
      useFactory,
    } = options;
    return {
      module: OrdergateModule,
      global: true,
      imports: [
        CoreModule.register({
          imports,
          inject,
          useFactory: async (...injected) => ({
            ...process.env,
            // Where a host application listens is its own affair, in whatever form it likes.
            PORT: undefined,
            ...(await useFactory(...injected)),
          }),
        }),
        DatabaseModule.register(ENTITIES),
        ChainModule.register({
          handlers: [...BUILT_IN_HANDLERS, ...handlers],
          imports: [DryRunModule, ...imports],
          providers: [...HANDLER_PROVIDERS, ...providers],
        }),
        PolicyModule,
        CatalogModule,
        DecisionsModule,
        OrdersModule,
        BacktestsModule,
        WebhooksModule,
        ...(routes ? [ApiModule] : []),
      ],
      exports: [CatalogModule, OrdersModule],
    };
  }
}
