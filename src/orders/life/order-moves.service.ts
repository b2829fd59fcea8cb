import { Injectable, Optional } from '@nestjs/common';
import { Raw, type EntityManager, type FindOptionsWhere } from 'typeorm';
import { assertWholeSteps, endReservations } from '../../catalog/stock.js';
import { Database } from '../../database/database.js';
import { exactQty } from '../../domain/units.js';
import { assertSameRequest, requesterOf } from '../idempotency.js';
import { OrderEvents } from '../order-events.js';
import { MOVES, type Move } from '../order-status.js';
import { orderView } from '../order-view.js';
import type { OrderDto } from '../order.dto.js';
import { OrderRecord } from '../order.entity.js';
import { found } from '../orders.service.js';
import type { PartMoveDto } from './life.dto.js';
import { afterMove, isRepeat, type Moved } from './move.js';
import { eventsOf, saveOrders } from './save-orders.js';

export interface MoveOptions extends PartMoveDto {
  actor: string;
  idempotencyKey?: string;
}

const isPast = (column: string): string => `${column} <= now()`;

const OVERDUE = {
  expire: {
    where: (): FindOptionsWhere<OrderRecord> => ({
      status: 'review',
      reviewExpiresAt: Raw(isPast),
    }),
    note: 'Not reviewed in time.',
  },
  lapse: {
    where: (): FindOptionsWhere<OrderRecord> => ({
      expiresAt: Raw(isPast),
      status: Raw((column) => `${column} IN ('accepted', 'review')`),
    }),
    note: 'Not paid in time.',
  },
};

/** Moves stored orders on. Each move holds its order's row, so stock is released at most once. */
@Injectable()
export class OrderMovesService {
  constructor(
    private readonly database: Database,
    @Optional() private readonly events?: OrderEvents,
  ) {}

  /** Moves the whole order. */
  async move(id: string, move: Move, actor: string, note?: string | null): Promise<OrderDto> {
    return (await this.moveItems(id, move, { actor, note })).order;
  }

  /** Moves `items`, or all that is open. A repeated `idempotencyKey` gets its first answer. */
  async moveItems(
    id: string,
    move: Move,
    { actor, idempotencyKey, ...body }: MoveOptions,
  ): Promise<{ order: OrderDto; isReplay: boolean }> {
    const { idempotency } = requesterOf({ caller: actor, idempotencyKey }, body, move);
    const note = body.note?.trim() || undefined;
    const items = body.items?.map(({ sku, qty }) => ({
      sku: String(sku).trim(),
      qty: exactQty(Number(qty)),
    }));
    return this.database.transaction(async (manager) => {
      const before = found(
        await manager.findOne(OrderRecord, { where: { id }, lock: { mode: 'for_no_key_update' } }),
      );
      const step = before.history.findIndex(
        (entry) => idempotency && entry.idempotency?.scopedKey === idempotency.scopedKey,
      );
      if (step >= 0) {
        assertSameRequest(idempotency, before.history[step]?.idempotency?.requestHash);
        return { order: orderView(before, step, { isReplay: true }), isReplay: true };
      }
      if (!items && isRepeat(before, move)) return { order: orderView(before), isReplay: false };
      const moved = afterMove(before, move, { actor, note, items, idempotency });
      // What is left may always go, though its product's step has changed since.
      if (items && moved.order.status === before.status) await assertWholeSteps(manager, items);
      await this.save(manager, move, [moved]);
      return { order: orderView(moved.order), isReplay: false };
    });
  }

  /** Rejects up to `limit` held orders whose time is up, and says how many. */
  expireReviews(limit: number): Promise<number> {
    return this.endOverdue('expire', limit);
  }

  /** Cancels up to `limit` unpaid orders whose time is up, and says how many. */
  expireUnpaid(limit: number): Promise<number> {
    return this.endOverdue('lapse', limit);
  }

  private endOverdue(move: keyof typeof OVERDUE, limit: number): Promise<number> {
    const { where, note } = OVERDUE[move];
    return this.database.transaction(async (manager) => {
      const orders = await manager.find(OrderRecord, {
        where: where(),
        take: limit,
        lock: { mode: 'for_no_key_update', onLocked: 'skip_locked' },
      });
      const moved = orders.map((order) => afterMove(order, move, { actor: 'ordergate', note }));
      if (moved.length > 0) await this.save(manager, move, moved);
      return moved.length;
    });
  }

  private async save(manager: EntityManager, move: Move, moved: Moved[]): Promise<void> {
    await saveOrders(
      manager,
      moved.map(({ order }) => order),
    );
    await this.events?.record(manager, moved.flatMap(eventsOf));
    // Last, since every order for these products waits from here until the commit.
    const freed = moved.flatMap((one) => one.freed);
    const shipped = MOVES[move].stock === 'ship';
    if (freed.length > 0) await endReservations(manager, freed, { shipped });
  }
}
