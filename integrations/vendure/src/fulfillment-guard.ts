import { Injectable, type OnModuleInit } from '@nestjs/common';
import { ConfigService, type FulfillmentHandler } from '@vendure/core';
import { OrderFollower } from './order-follower.js';

/**
 * Keeps a held order from shipping. It stands before each handler, because a fulfillment process
 * runs only once the label is bought, and its refusal leaves the fulfillment behind.
 */
@Injectable()
export class FulfillmentGuard implements OnModuleInit {
  constructor(
    private readonly config: ConfigService,
    private readonly follower: OrderFollower,
  ) {}

  onModuleInit(): void {
    const options = this.config.shippingOptions;
    options.fulfillmentHandlers = options.fulfillmentHandlers.map((one) => this.guarded(one));
  }

  private guarded(handler: FulfillmentHandler): FulfillmentHandler {
    const guarded = Object.create(handler) as FulfillmentHandler;
    guarded.createFulfillment = async (ctx, orders, ...rest) => {
      for (const { id, aggregateOrderId } of orders) {
        const obstacle = await this.follower.obstacleTo(ctx, aggregateOrderId ?? id);
        if (obstacle) throw new Error(obstacle);
      }
      return handler.createFulfillment(ctx, orders, ...rest);
    };
    return guarded;
  }
}
