import { Inject, Injectable } from '@nestjs/common';
import {
  Logger,
  Order,
  TransactionalConnection,
  type ID,
  type RequestContext,
} from '@vendure/core';
import {
  isOpen,
  OrdergateClient,
  OutageError,
  type OrderRequest,
  type Placement,
  type Validation,
} from 'ordergate/client';
import { LOG_CONTEXT, OPTIONS, type OrdergateOptions } from './options.js';
import { OrderReader } from './order-reader.js';
import { ProductSync } from './product-sync.js';

const REFUSED = 'We cannot take this order. Please contact us.';
const UNAVAILABLE = 'We cannot take orders just now. Please try again in a moment.';
const STALE_CATALOGUE = ['inventory.unknown_product', 'inventory.discontinued'];

export type Admission = { refusal: string } | { isReserved: boolean };

/** Decides whether an order may go on to payment. */
@Injectable()
export class Gate {
  constructor(
    @Inject(OPTIONS) private readonly options: OrdergateOptions,
    private readonly client: OrdergateClient,
    private readonly reader: OrderReader,
    private readonly products: ProductSync,
    private readonly connection: TransactionalConnection,
  ) {}

  /** On the way to `ArrangingPayment`. A shopper who comes again replaces their order. */
  admit(ctx: RequestContext, id: ID): Promise<Admission> {
    return this.judge(ctx, id, (order) => this.place(ctx, order));
  }

  /**
   * Before each attempt to pay, since a shopper can stay in `ArrangingPayment` while the hold runs
   * out, the address is changed, or card after card is declined. Gives the refusal, if any.
   */
  async readmit(ctx: RequestContext, id: ID): Promise<string | undefined> {
    const admission = await this.judge(ctx, id, async (order) => {
      const known = await this.client.findOrder(order.code);
      if (known?.status === 'rejected') return undefined;
      const request = this.requestOf(ctx, order);
      const stands =
        known && isOpen(known) && known.metadata?.version === request.metadata?.version;
      return stands ? this.client.validate(request, { replace: true }) : this.place(ctx, order);
    });
    if ('refusal' in admission) return admission.refusal;
    const customFields = { ordergateReserved: admission.isReserved };
    await this.connection.getRepository(ctx, Order).update(id, { customFields });
    return undefined;
  }

  private async judge(
    ctx: RequestContext,
    id: ID,
    ask: (order: Order) => Promise<Placement | Validation | undefined>,
  ): Promise<Admission> {
    try {
      const order = await this.reader.load(ctx, id);
      const result = order && (await ask(order));
      if (!result) return { refusal: REFUSED };
      if (result.ok) return { isReserved: true };
      if (result.outcome === 'unavailable') throw result.error;
      if (result.outcome === 'unreadable') {
        Logger.warn(`${order.code} is unreadable: ${JSON.stringify(result.faults)}`, LOG_CONTEXT);
      }
      return { refusal: result.messages.map(({ detail }) => detail).join(' ') };
    } catch (error) {
      // Vendure would show the error's text to the shopper.
      Logger.error(`Order ${id} was not judged. ${(error as Error).message}`, LOG_CONTEXT);
      const passes = error instanceof OutageError && this.options.onOutage === 'allow';
      return passes ? { isReserved: false } : { refusal: UNAVAILABLE };
    }
  }

  private async place(ctx: RequestContext, order: Order): Promise<Placement> {
    const request = this.requestOf(ctx, order);
    const result = await this.client.place(request, { replace: true });
    const errors = result.outcome === 'rejected' ? result.decision.errors : [];
    if (!errors.some(({ code }) => STALE_CATALOGUE.includes(code))) return result;

    // An import fires no event, and a job can wait: neither is the shopper's fault.
    await this.products.send(
      ctx,
      order.lines.map((line) => line.productVariantId),
    );
    return this.client.place(request, { replace: true });
  }

  private requestOf(ctx: RequestContext, order: Order): OrderRequest {
    return { payWithin: this.options.payWithin ?? '30m', ...this.reader.contentOf(ctx, order) };
  }
}
