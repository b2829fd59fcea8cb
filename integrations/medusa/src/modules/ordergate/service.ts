import type { MedusaContainer } from '@medusajs/framework/types';
import {
  OrdergateClient,
  type ClientOptions,
  type OrderRequest,
  type PaymentReport,
  type ShopOrder,
} from 'ordergate/client';
import { toRequest, type PaymentSession, type Purchase } from '../../to-request.js';

export const ORDERGATE = 'ordergate';

export type OrdergateOptions = Omit<ClientOptions, 'onLost'> & {
  /** Changes what Ordergate is told of a cart, or of the order that it has become. */
  adjustOrder?(request: OrderRequest, purchase: Purchase): OrderRequest;
  /** What a session's `data` says of the card, which differs from one provider to the next. */
  describePayment?(session: PaymentSession): PaymentReport['payment'];
};

/** The plugin's options, and the client that they describe. */
export class OrdergateService {
  readonly client: OrdergateClient;

  constructor(
    _container: unknown,
    readonly options: OrdergateOptions,
  ) {
    // What an outage lets through is found again among Medusa's orders, not in the client's memory.
    const { url, apiKey, timeoutMs } = options;
    this.client = new OrdergateClient({ url, apiKey, timeoutMs });
  }

  contentOf(purchase: Purchase, reference: string): ShopOrder['content'] {
    const request = toRequest(purchase);
    const adjusted = this.options.adjustOrder?.(request, purchase) ?? request;
    return { ...adjusted, metadata: { ...adjusted.metadata, ...request.metadata }, reference };
  }

  meansOf(session: PaymentSession | undefined): NonNullable<ShopOrder['paidBy']> {
    if (!session) return {};
    return { paymentMethod: session.provider_id, payment: this.options.describePayment?.(session) };
  }
}

export function ordergateOf(container: MedusaContainer): OrdergateService {
  return container.resolve<OrdergateService>(ORDERGATE);
}
