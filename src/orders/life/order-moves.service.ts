import { Injectable, Optional } from '@nestjs/common';
import { Raw, type EntityManager } from 'typeorm';
import { endReservations } from '../../catalog/stock.js';
import { Database } from '../../database/database.js';
import { Problem } from '../../domain/problem.js';
import { OrderEvents } from '../order-events.js';
import { MOVES, type HistoryEntry, type Move, type OrderStatus } from '../order-status.js';
import { orderView } from '../order-view.js';
import type { OrderDto } from '../order.dto.js';
import { OrderRecord } from '../order.entity.js';
import { found } from '../orders.service.js';

/** Moves stored orders on. Each move holds its order's row, so stock is released at most once. */
@Injectable()
export class OrderMovesService {
  constructor(
    private readonly database: Database,
    @Optional() private readonly events?: OrderEvents,
  ) {}

  move(id: string, move: Move, actor: string, note?: string | null): Promise<OrderDto> {
    return this.database.transaction(async (manager) => {
      const order = found(
        await manager.findOne(OrderRecord, { where: { id }, lock: { mode: 'for_no_key_update' } }),
      );
      const { status, history } = order;
      const { to } = MOVES[move];
      const from: readonly OrderStatus[] = MOVES[move].from;
      const isRepeat = status === to && history.length > 1;
      if (isRepeat) return orderView(order);
      if (!from.includes(status)) {
        const detail = `The order's status is ${status}, and "${move}" needs ${from.join(' or ')}.`;
        throw new Problem('invalid-transition', detail, { orderId: id, orderStatus: status });
      }
      const entry = await this.apply(manager, [order], move, actor, note?.trim() || undefined);
      return orderView({ ...order, history: [...history, entry] });
    });
  }

  /** Rejects up to `limit` held orders whose time is up, and says how many. */
  expireReviews(limit: number): Promise<number> {
    return this.database.transaction(async (manager) => {
      const orders = await manager.find(OrderRecord, {
        select: { id: true, reservations: true, history: true },
        where: { status: 'review', reviewExpiresAt: Raw((column) => `${column} <= now()`) },
        take: limit,
        lock: { mode: 'for_no_key_update', onLocked: 'skip_locked' },
      });
      if (orders.length > 0)
        await this.apply(manager, orders, 'expire', 'ordergate', 'Not reviewed in time.');
      return orders.length;
    });
  }

  private async apply(
    manager: EntityManager,
    orders: OrderRecord[],
    move: Move,
    actor: string,
    note?: string,
  ): Promise<HistoryEntry> {
    const { to: status, stock } = MOVES[move];
    const entry: HistoryEntry = { action: move, status, actor, at: new Date().toISOString(), note };
    await manager.query(
      `UPDATE ordergate.orders o SET status = $1, history = moved.history
       FROM json_to_recordset($2) moved(id uuid, history json) WHERE o.id = moved.id`,
      [
        status,
        JSON.stringify(orders.map(({ id, history }) => ({ id, history: [...history, entry] }))),
      ],
    );
    await this.events?.record(
      manager,
      orders.map(({ id, history }) => ({ orderId: id, step: history.length })),
    );
    // Last, since every order for these products waits from here until the commit.
    if (stock !== 'keep') {
      await endReservations(
        manager,
        orders.flatMap(({ reservations }) => reservations),
        { shipped: stock === 'ship' },
      );
    }
    return entry;
  }
}
