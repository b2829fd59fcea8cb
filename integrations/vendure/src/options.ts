import type { Order, Payment, RequestContext } from '@vendure/core';
import type { ClientOptions, OrderRequest, PaymentReport } from 'ordergate/client';

export const OPTIONS = Symbol('OrdergateOptions');
export const LOG_CONTEXT = 'Ordergate';

export interface OrdergateOptions extends Omit<ClientOptions, 'onLost'> {
  /** How long an order that is not paid holds its stock. Default: `30m`. */
  payWithin?: string;
  /** Changes what Ordergate is told of an order, such as the shopper's IP address, or a pick-up. */
  adjustOrder?(request: OrderRequest, order: Order, ctx: RequestContext): OrderRequest;
  /** What a payment's metadata says of the card, which differs from one provider to the next. */
  describePayment?(payment: Payment): PaymentReport['payment'];
}
