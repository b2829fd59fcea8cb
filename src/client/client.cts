import { randomUUID } from 'node:crypto';
import { Backlog } from './backlog.cjs';
import { isProblem } from './errors.cjs';
import { follow, type ShopOrder } from './follow.cjs';
import type {
  Decision,
  Move,
  Order,
  OrderRequest,
  PaymentReport,
  ProductUpdate,
} from './order-types.cjs';
import { decided, placed, refusalOf, unchecked } from './results.cjs';
import type { Placement, Validation } from './results.cjs';
import { Transport, type Connection } from './transport.cjs';

export interface ClientOptions extends Connection {
  /** `allow` lets orders through during an outage, and sends them afterwards as advisory. */
  onOutage?: 'refuse' | 'allow';
  /** Told of such an order that Ordergate then would not store. Default: a process warning. */
  onLost?: (order: OrderRequest, error: Error) => void;
}

export interface CallOptions {
  /** Made for each call unless given. Give your own to make a repeat of the call itself harmless. */
  idempotencyKey?: string;
}

export interface PlaceOptions extends CallOptions {
  /** Replaces the live order of this `reference`, if there is one. */
  replace?: boolean;
  /** The order exists whatever Ordergate says: it is stored, and reserves nothing. */
  advisory?: boolean;
}

export class OrdergateClient {
  private readonly transport: Transport;
  private readonly backlog = new Backlog();

  constructor(private readonly options: ClientOptions) {
    if (![undefined, 'refuse', 'allow'].includes(options.onOutage)) {
      throw new TypeError('`onOutage` must be "refuse" or "allow".');
    }
    this.transport = new Transport(options);
  }

  /** Decides on an order, and places it. A refusal or an outage is a result, and is not thrown. */
  async place(order: OrderRequest, options: PlaceOptions = {}): Promise<Placement> {
    const keyed = { ...options, idempotencyKey: options.idempotencyKey ?? randomUUID() };
    try {
      return placed(await this.send(order, keyed));
    } catch (error) {
      const refusal = refusalOf(error);
      const passes = refusal.outcome === 'unavailable' && this.keepForLater(order, keyed);
      return passes ? unchecked(refusal.error) : refusal;
    }
  }

  /** Decides only. Nothing is stored, reserved or counted. */
  async validate(order: OrderRequest, { replace = false } = {}): Promise<Validation> {
    try {
      const call = { body: order, query: { replace }, expects: 'warnings' };
      return decided(await this.transport.call<Decision>('POST', 'orders/validate', call));
    } catch (error) {
      const refusal = refusalOf(error);
      const passes = refusal.outcome === 'unavailable' && this.options.onOutage === 'allow';
      return passes ? unchecked(refusal.error) : refusal;
    }
  }

  getOrder(id: string): Promise<Order> {
    return this.transport.call('GET', `orders/${encodeURIComponent(id)}`);
  }

  /** The latest order of this reference. Needs the role `reviewer` or `admin`. */
  async findOrder(reference: string): Promise<Order | undefined> {
    if (!reference.trim()) return undefined;
    const call = { query: { reference, limit: '1' }, expects: 'data' };
    return (await this.transport.call<{ data: Order[] }>('GET', 'orders', call)).data[0];
  }

  reportPayment(id: string, report: PaymentReport, options?: CallOptions): Promise<Order> {
    return this.act(id, 'payment', report, options);
  }

  fulfill(id: string, move: Move = {}, options?: CallOptions): Promise<Order> {
    return this.act(id, 'fulfill', move, options);
  }

  cancel(id: string, move: Move = {}, options?: CallOptions): Promise<Order> {
    return this.act(id, 'cancel', move, options);
  }

  /**
   * Brings Ordergate's record in line with an order that the shop has taken. It goes by where the
   * order stands, so events may come late, twice or out of turn. Needs the role `admin`.
   */
  follow(shopOrder: ShopOrder): Promise<Order | undefined> {
    const replace = (order: OrderRequest, advisory: boolean): Promise<Order> =>
      this.send(order, { replace: true, advisory, idempotencyKey: randomUUID() });
    return follow(this, replace, shopOrder);
  }

  /** Changes these members of a product, and creates it if need be. Needs the role `admin`. */
  async saveProduct(sku: string, product: ProductUpdate): Promise<void> {
    const path = `products/${encodeURIComponent(sku)}`;
    try {
      await this.transport.call('PATCH', path, { body: product });
    } catch (error) {
      if (!isProblem(error, 'not-found')) throw error;
      await this.transport.call('PUT', path, { body: product });
    }
  }

  /** Resolves once every order that an outage let through has been sent. */
  flush(): Promise<void> {
    return this.backlog.emptied();
  }

  private send(order: OrderRequest, { idempotencyKey, ...query }: PlaceOptions): Promise<Order> {
    return this.transport.call('POST', 'orders', {
      body: order,
      query,
      idempotencyKey,
      expects: 'warnings',
    });
  }

  private act(id: string, verb: string, body: object, options: CallOptions = {}): Promise<Order> {
    const { idempotencyKey = randomUUID() } = options;
    const path = `orders/${encodeURIComponent(id)}/${verb}`;
    return this.transport.call('POST', path, { body, idempotencyKey });
  }

  private keepForLater(given: OrderRequest, options: PlaceOptions): boolean {
    const { onOutage, onLost = warnOfLoss } = this.options;
    if (onOutage !== 'allow') return false;
    const order = JSON.parse(JSON.stringify(given)) as OrderRequest;
    const spareKey = randomUUID();
    return this.backlog.add({
      send: () => this.sendAsAdvisory(order, options, spareKey),
      giveUp: (error) => onLost(order, error),
    });
  }

  /** The attempt that got no answer may have been decided. Its key tells, so none is stored twice. */
  private async sendAsAdvisory(
    order: OrderRequest,
    first: PlaceOptions,
    spareKey: string,
  ): Promise<void> {
    try {
      await this.send(order, { ...first, advisory: true }).catch((error: unknown) => {
        if (!isProblem(error, 'idempotency-key-reused')) throw error;
        return this.send(order, first);
      });
    } catch (error) {
      if (!isProblem(error, 'order-rejected')) throw error;
      await this.send(order, { ...first, advisory: true, idempotencyKey: spareKey });
    }
  }
}

function warnOfLoss({ reference }: OrderRequest, { message }: Error): void {
  const name = reference ? `The order ${reference}` : 'An order';
  process.emitWarning(`${name} passed during an outage, and could not be stored. ${message}`);
}
