import { Injectable, type OnModuleInit } from '@nestjs/common';
import {
  EventBus,
  FulfillmentStateTransitionEvent,
  Order,
  OrderLineEvent,
  OrderStateTransitionEvent,
  Payment,
  PaymentStateTransitionEvent,
  TransactionalConnection,
  type ID,
  type RequestContext,
} from '@vendure/core';
import { isOpen, OrdergateClient, type Order as Known, type ShopOrder } from 'ordergate/client';
import { Jobs, logFailure } from './jobs.js';
import { OrderReader } from './order-reader.js';
import { ProductSync } from './product-sync.js';

type Task = { orderId: ID; declinedPaymentId?: ID };

const BEFORE_PAYMENT = ['Created', 'Draft', 'AddingItems', 'ArrangingPayment'];

/** Tells Ordergate what becomes of an order: payments, edits, cancellations and fulfillments. */
@Injectable()
export class OrderFollower implements OnModuleInit {
  constructor(
    private readonly client: OrdergateClient,
    private readonly reader: OrderReader,
    private readonly products: ProductSync,
    private readonly jobs: Jobs,
    private readonly events: EventBus,
    private readonly connection: TransactionalConnection,
  ) {}

  async onModuleInit(): Promise<void> {
    const enqueue = await this.jobs.queue<Task>('ordergate-orders', (ctx, task) =>
      task.declinedPaymentId === undefined
        ? this.follow(ctx, task.orderId)
        : this.reportDecline(ctx, task.declinedPaymentId),
    );
    this.events.ofType(OrderStateTransitionEvent).subscribe(({ order, toState }) => {
      if (!BEFORE_PAYMENT.includes(toState)) void enqueue({ orderId: order.id });
    });
    this.events.ofType(OrderLineEvent).subscribe(({ order, type }) => {
      if (type === 'cancelled') void enqueue({ orderId: order.id });
    });
    this.events.ofType(PaymentStateTransitionEvent).subscribe(({ order, payment, toState }) => {
      if (toState === 'Declined')
        void enqueue({ orderId: order.id, declinedPaymentId: payment.id });
    });
    this.events.ofType(FulfillmentStateTransitionEvent).subscribe(({ ctx, fulfillment }) => {
      this.connection
        .getRepository(ctx, Order)
        .findBy({ fulfillments: { id: fulfillment.id } })
        .then((orders) => Promise.all(orders.map(({ id }) => enqueue({ orderId: id }))))
        .catch(logFailure);
    });
  }

  /** Why this order must not ship. Its payment is reported first, since that can hold it. */
  async obstacleTo(ctx: RequestContext, id: ID): Promise<string | undefined> {
    const order = await this.reader.load(ctx, id);
    if (!order || !wasGated(order)) return undefined;
    if (BEFORE_PAYMENT.includes(order.state)) return `Order ${order.code} is not paid.`;
    const known = await this.client.follow(this.reader.standingOf(ctx, order));
    if (known?.status === 'accepted' || known?.status === 'fulfilled') return undefined;
    const state = known?.status === 'review' ? 'held for review' : (known?.status ?? 'unknown');
    return `Order ${order.code} is ${state} in Ordergate.`;
  }

  private async follow(ctx: RequestContext, id: ID): Promise<void> {
    const order = await this.reader.load(ctx, id);
    if (!order || BEFORE_PAYMENT.includes(order.state)) return;
    // An edit is reported when it is finished.
    if (wasGated(order) && order.state !== 'Modifying') {
      const standing = this.reader.standingOf(ctx, order);
      const known = await this.client.follow(standing);
      const customFields = { ordergateReserved: !!known && reservesAll(known, standing) };
      await this.connection.getRepository(ctx, Order).update(id, { customFields });
    }
    await this.products.enqueue(order.lines.map((line) => line.productVariantId));
  }

  private async reportDecline(ctx: RequestContext, id: ID): Promise<void> {
    const payment = await this.connection
      .getRepository(ctx, Payment)
      .findOne({ where: { id }, relations: { order: true } });
    const known = payment && (await this.client.findOrder(payment.order.code));
    if (!known || !isOpen(known)) return;
    const report = { ...this.reader.meansOf(payment), result: 'failed' } as const;
    await this.client.reportPayment(known.id, report, {
      idempotencyKey: `${known.id}:decline:${id}`,
    });
  }
}

/** An order from before the plugin is left alone. */
function wasGated({ customFields }: Order): boolean {
  return customFields.ordergateReserved != null;
}

/** Not so for an advisory order, a rejected one, or one whose fulfillment was taken back. */
function reservesAll(known: Known, { lines }: ShopOrder): boolean {
  const reserved = (isOpen(known) && !known.advisory ? known.items : []).reduce(
    (total, line) => total + line.qty - line.fulfilledQty - line.cancelledQty,
    0,
  );
  const open = lines.reduce((total, line) => total + Math.max(0, line.qty - line.fulfilledQty), 0);
  return reserved >= open;
}
