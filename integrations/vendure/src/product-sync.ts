import { Injectable, type OnApplicationBootstrap, type OnModuleInit } from '@nestjs/common';
import {
  EventBus,
  GlobalSettingsEvent,
  ProcessContext,
  ProductEvent,
  ProductVariant,
  ProductVariantEvent,
  StockMovementEvent,
  TransactionalConnection,
  type ID,
  type RequestContext,
} from '@vendure/core';
import { isProblem, OrdergateClient } from 'ordergate/client';
import { Jobs, logFailure, type Enqueue } from './jobs.js';
import { ProductReader } from './product-reader.js';

const VARIANTS_A_JOB = 200;

// These follow their order's report: sent before it, a sale would leave the stock twice.
const MOVEMENTS_OF_ORDERS: string[] = ['ALLOCATION', 'SALE'];

/** Keeps Ordergate's products and stock in step with Vendure's variants. */
@Injectable()
export class ProductSync implements OnModuleInit, OnApplicationBootstrap {
  private add!: Enqueue<{ ids: ID[] }>;

  constructor(
    private readonly client: OrdergateClient,
    private readonly reader: ProductReader,
    private readonly jobs: Jobs,
    private readonly events: EventBus,
    private readonly connection: TransactionalConnection,
    private readonly process: ProcessContext,
  ) {}

  async onModuleInit(): Promise<void> {
    this.add = await this.jobs.queue<{ ids: ID[] }>('ordergate-products', (ctx, { ids }) =>
      this.send(ctx, ids),
    );
    this.events.ofType(ProductVariantEvent).subscribe(({ entity: variants }) => {
      void this.enqueue(variants.map(({ id }) => id));
    });
    this.events.ofType(StockMovementEvent).subscribe(({ stockMovements }) => {
      const others = stockMovements.filter(({ type }) => !MOVEMENTS_OF_ORDERS.includes(type));
      void this.enqueue(others.map(({ productVariant }) => productVariant.id));
    });
    this.events.ofType(ProductEvent).subscribe(({ entity }) => {
      this.enqueueAll({ productId: entity.id }).catch(logFailure);
    });
    this.events.ofType(GlobalSettingsEvent).subscribe(() => {
      this.enqueueAll().catch(logFailure);
    });
  }

  async onApplicationBootstrap(): Promise<void> {
    if (this.process.isServer) await this.enqueueAll();
  }

  async enqueue(ids: ID[]): Promise<void> {
    for (let at = 0; at < ids.length; at += VARIANTS_A_JOB) {
      await this.add({ ids: ids.slice(at, at + VARIANTS_A_JOB) });
    }
  }

  async send(ctx: RequestContext, ids: ID[]): Promise<void> {
    for (const [sku, product] of await this.reader.productsOf(ctx, ids)) {
      await this.client.saveProduct(sku, product).catch((error: unknown) => {
        if (!isProblem(error, 'invalid-request')) throw error;
        logFailure(new Error(`The product ${sku} was not sent. ${error.message}`));
      });
    }
  }

  private async enqueueAll(where: { productId?: ID } = {}): Promise<void> {
    const variants = await this.connection.rawConnection
      .getRepository(ProductVariant)
      .find({ select: { id: true }, where, loadEagerRelations: false });
    await this.enqueue(variants.map(({ id }) => id));
  }
}
