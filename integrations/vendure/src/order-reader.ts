import { Inject, Injectable } from '@nestjs/common';
import {
  ConfigService,
  Order,
  TransactionalConnection,
  TranslatorService,
  type ID,
  type Payment,
  type RequestContext,
} from '@vendure/core';
import type { LineProgress, ShopOrder } from 'ordergate/client';
import { OPTIONS, type OrdergateOptions } from './options.js';
import { skuOf, toRequest } from './to-request.js';

/** Reads Vendure's orders, and says them in Ordergate's terms. */
@Injectable()
export class OrderReader {
  constructor(
    @Inject(OPTIONS) private readonly options: OrdergateOptions,
    private readonly connection: TransactionalConnection,
    private readonly config: ConfigService,
    private readonly translator: TranslatorService,
  ) {}

  async load(ctx: RequestContext, id: ID): Promise<Order | null> {
    const order = await this.connection.getRepository(ctx, Order).findOne({
      where: { id },
      relationLoadStrategy: 'query',
      relations: {
        lines: { productVariant: { translations: true } },
        customer: { user: true, groups: true },
        fulfillments: { lines: true },
        shippingLines: true,
        surcharges: true,
        payments: true,
        modifications: true,
      },
    });
    order?.lines.sort((a, b) => a.createdAt.getTime() - b.createdAt.getTime());
    for (const line of order?.lines ?? []) {
      line.productVariant = this.translator.translate(line.productVariant, ctx);
    }
    return order;
  }

  contentOf(ctx: RequestContext, order: Order): ShopOrder['content'] {
    const request = toRequest(order, this.config.entityOptions.moneyStrategy.precision ?? 2);
    const adjusted = this.options.adjustOrder?.(request, order, ctx) ?? request;
    const metadata = { ...adjusted.metadata, ...request.metadata };
    return { ...adjusted, metadata, reference: order.code };
  }

  meansOf(payment: Payment | undefined): NonNullable<ShopOrder['paidBy']> {
    if (!payment) return {};
    return { paymentMethod: payment.method, payment: this.options.describePayment?.(payment) };
  }

  standingOf(ctx: RequestContext, order: Order): ShopOrder {
    const paidBy = this.meansOf(
      order.payments.findLast(({ state }) => state === 'Authorized' || state === 'Settled'),
    );
    const lines = order.state === 'Cancelled' ? [] : progressOf(order);
    return { content: { ...paidBy, ...this.contentOf(ctx, order) }, paidBy, lines };
  }
}

/** Units leave Vendure's stock when a fulfillment is pending, so that is when they leave ours. */
function progressOf({ lines, fulfillments }: Order): LineProgress[] {
  const sent = fulfillments
    .filter(({ state }) => state !== 'Created' && state !== 'Cancelled')
    .flatMap((fulfillment) => fulfillment.lines);
  return lines.map((line) => ({
    sku: skuOf(line.productVariant),
    qty: line.quantity,
    fulfilledQty: sent
      .filter(({ orderLineId }) => String(orderLineId) === String(line.id))
      .reduce((total, { quantity }) => total + quantity, 0),
  }));
}
