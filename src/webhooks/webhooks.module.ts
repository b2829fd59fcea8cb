import { Global, Module } from '@nestjs/common';
import { Settings } from '../config/settings.js';
import { OrderEvents } from '../orders/order-events.js';
import { Brake } from './brake.js';
import { Dispatcher } from './dispatcher.js';
import { Outbox } from './outbox.js';
import { WebhooksService } from './webhooks.service.js';

const orderEvents = {
  provide: OrderEvents,
  inject: [Settings, Outbox],
  useFactory: ({ webhook }: Settings, outbox: Outbox) => webhook && outbox,
};

/** Global, so that orders find their `OrderEvents` without knowing of webhooks. */
@Global()
@Module({
  providers: [Outbox, Brake, Dispatcher, WebhooksService, orderEvents],
  exports: [OrderEvents, WebhooksService],
})
export class WebhooksModule {}
