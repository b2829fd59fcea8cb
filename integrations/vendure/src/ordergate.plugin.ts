import { APP_INTERCEPTOR } from '@nestjs/core';
import { PluginCommonModule, VendurePlugin } from '@vendure/core';
import { OrdergateClient } from 'ordergate/client';
import { RESERVED_FIELD } from './custom-fields.js';
import { FulfillmentGuard } from './fulfillment-guard.js';
import { Gate } from './gate.js';
import { GateProcess } from './gate.process.js';
import { Jobs } from './jobs.js';
import { OPTIONS, type OrdergateOptions } from './options.js';
import { OrderFollower } from './order-follower.js';
import { OrderReader } from './order-reader.js';
import { PaymentInterceptor } from './payment.interceptor.js';
import { ProductReader } from './product-reader.js';
import { ProductSync } from './product-sync.js';

/**
 * Has Ordergate judge each order on its way to payment, and tells it what becomes of the order.
 *
 * @example
 * plugins: [OrdergatePlugin.init({ url: 'http://localhost:4000', apiKey: process.env.ORDERGATE_API_KEY })]
 */
@VendurePlugin({
  compatibility: '^3.8.2',
  imports: [PluginCommonModule],
  providers: [
    { provide: OPTIONS, useFactory: () => OrdergatePlugin.options },
    {
      provide: OrdergateClient,
      inject: [OPTIONS],
      // What an outage lets through waits in Vendure's job queue, not in the client's memory.
      useFactory: ({ url, apiKey, timeoutMs }: OrdergateOptions) =>
        new OrdergateClient({ url, apiKey, timeoutMs }),
    },
    { provide: APP_INTERCEPTOR, useClass: PaymentInterceptor },
    FulfillmentGuard,
    Gate,
    Jobs,
    OrderFollower,
    OrderReader,
    ProductReader,
    ProductSync,
  ],
  configuration: (config) => {
    const { customFields, orderOptions } = config;
    if (customFields.Order.includes(RESERVED_FIELD)) return config;
    customFields.Order = [...customFields.Order, RESERVED_FIELD];
    orderOptions.process = [...orderOptions.process, new GateProcess()];
    return config;
  },
})
export class OrdergatePlugin {
  private static options: OrdergateOptions = { url: '' };

  static init(options: OrdergateOptions): typeof OrdergatePlugin {
    this.options = options;
    return this;
  }
}
