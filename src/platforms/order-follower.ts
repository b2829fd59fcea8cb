import { Injectable } from '@nestjs/common';
import { hash } from 'node:crypto';
import { Problem } from '../domain/problem.js';
import { productKey } from '../domain/product.js';
import { sumOfUnits, type Units } from '../domain/units.js';
import { OrderMovesService } from '../orders/life/order-moves.service.js';
import { isOpen, type MovedItem } from '../orders/order-status.js';
import type { OrderDto } from '../orders/order.dto.js';
import { OrdersService } from '../orders/orders.service.js';
import { PlacementService } from '../orders/placement/placement.service.js';
import type { Platform, PlatformOrder } from './platform.js';
import { SyncState, type Followed } from './sync-state.js';

/** Keeps an advisory order in step with a platform's. Each delivery has the whole order, as it stands. */
@Injectable()
export class OrderFollower {
  constructor(
    private readonly state: SyncState,
    private readonly placement: PlacementService,
    private readonly orders: OrdersService,
    private readonly moves: OrderMovesService,
  ) {}

  /** Gives the order's id. @throws Problem `duplicate-reference`, if that is another caller's */
  follow({ name, reopens }: Platform, given: PlatformOrder): Promise<string> {
    return this.state.inTurn(`${name}:${given.body.reference}`, async (followed) => {
      const updatedAt = given.updatedAt ? new Date(given.updatedAt) : null;
      const newerBy = updatedAt && followed.updatedAt ? +updatedAt - +followed.updatedAt : 0;
      let order = followed.orderId ? await this.orders.find(followed.orderId) : undefined;
      const isFinal = !reopens && given.state !== 'open';
      if (order && newerBy < 0 && !isFinal) return order.id;

      const wasCancelled = order?.status === 'cancelled' && order.history.at(-1)?.actor === name;
      if (wasCancelled && reopens && newerBy > 0 && given.state !== 'cancelled') order = undefined;
      if (!order || (newerBy >= 0 && isOpen(order.status) && !order.erasedAt))
        order = await this.judge(name, given, followed, order);
      await this.move(name, given, order);
      if (newerBy >= 0) followed.updatedAt = updatedAt ?? followed.updatedAt;
      return order.id;
    });
  }

  /** Judges the content unless it is as it was, since each judgement counts as an attempt. */
  private async judge(
    caller: string,
    { body }: PlatformOrder,
    followed: Followed,
    before: OrderDto | undefined,
  ): Promise<OrderDto> {
    const contentHash = hash('sha256', JSON.stringify(body), 'base64url');
    if (before && contentHash === followed.contentHash) return before;
    const order = await this.placement
      .place(body, { caller, advisory: true, replace: before !== undefined })
      .then(({ order }) => order!)
      .catch(async (error: unknown) => {
        if (!(error instanceof Problem && error.kind === 'duplicate-reference')) throw error;
        // It has begun to ship, or a delivery that stored it was cut short.
        const holder = await this.orders.find((error.members as { orderId: string }).orderId);
        if (holder.history[0]?.actor !== caller) throw error;
        return holder;
      });
    Object.assign(followed, { orderId: order.id, contentHash });
    return order;
  }

  private async move(actor: string, given: PlatformOrder, order: OrderDto): Promise<void> {
    try {
      const shipped = stillToMove(given.shipped, order, 'fulfilledQty');
      if (shipped.length > 0)
        ({ order } = await this.moves.moveItems(order.id, 'fulfill', { actor, items: shipped }));
      const removed = stillToMove(given.removed, order, 'cancelledQty');
      // Units that were refunded may have shipped before, which only a list of shipments shows.
      if (removed.length > 0 && (given.state !== 'fulfilled' || given.shipped.length > 0))
        ({ order } = await this.moves.moveItems(order.id, 'cancel', { actor, items: removed }));
      if (given.state !== 'open' && isOpen(order.status))
        await this.moves.move(order.id, given.state === 'fulfilled' ? 'fulfill' : 'cancel', actor);
    } catch (error) {
      // A member of staff has moved it meanwhile.
      if (!(error instanceof Problem && error.kind === 'invalid-transition')) throw error;
    }
  }
}

/** What is open and has yet to move, for the order to have moved `total` in all. */
function stillToMove(
  total: MovedItem[],
  { items }: OrderDto,
  member: 'fulfilledQty' | 'cancelledQty',
): MovedItem[] {
  const lines = items.map((line) => ({ fulfilledQty: 0, cancelledQty: 0, ...line }));
  const byProduct = (qtyOf: (line: (typeof lines)[number]) => number): Units =>
    lines.map((line) => [productKey(line.sku ?? line.name ?? ''), qtyOf(line)]);
  const open = new Map(
    sumOfUnits(byProduct((one) => one.qty - one.fulfilledQty - one.cancelledQty)),
  );
  // A line without a SKU may have been given its product's.
  const skuByName = new Map(items.map(({ sku, name = '' }) => [name, sku ?? name]));
  const wanted: Units = total.map(({ sku, qty }) => [productKey(skuByName.get(sku) ?? sku), qty]);
  return sumOfUnits(
    wanted,
    byProduct((line) => line[member]),
  )
    .map(([sku, qty]) => ({ sku, qty: Math.min(qty, open.get(sku) ?? 0) }))
    .filter(({ qty }) => qty > 0);
}
