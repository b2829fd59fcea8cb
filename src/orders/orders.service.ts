import { Injectable } from '@nestjs/common';
import { Database } from '../database/database.js';
import { paginate } from '../database/pagination.js';
import { createdWithin } from '../database/period.js';
import { Problem } from '../domain/problem.js';
import { periodOf } from '../http/period.dto.js';
import { orderView } from './order-view.js';
import type { OrderDto, OrderPageDto, OrderQueryDto } from './order.dto.js';
import { OrderRecord } from './order.entity.js';
import { OrderSearch } from './search/order-search.js';

/** Reads stored orders. */
@Injectable()
export class OrdersService {
  constructor(
    private readonly database: Database,
    private readonly search: OrderSearch,
  ) {}

  /** The order now, or as it was at a step of its history. */
  async find(id: string, step?: number): Promise<OrderDto> {
    return orderView(found(await this.database.manager.findOneBy(OrderRecord, { id })), step);
  }

  async list(filters: OrderQueryDto): Promise<OrderPageDto> {
    const { status, reference, sort } = filters;
    const query = createdWithin(
      this.database.getRepository(OrderRecord).createQueryBuilder('o'),
      periodOf(filters),
    );
    if (status) query.andWhere({ status });
    if (reference !== undefined) query.andWhere({ reference: reference.trim() });
    const search = filters.search?.trim();
    const matches = search ? await this.search.find(search, filters) : undefined;
    if (matches) query.andWhere('o.id = ANY (:ids)', { ids: matches.ids });
    const page = await paginate(
      query,
      ['createdAt', 'id'],
      sort === 'oldest' ? 'ASC' : 'DESC',
      filters,
      (order) => orderView(order),
    );
    return matches?.isComplete === false ? { ...page, incomplete: true } : page;
  }
}

export function found(order: OrderRecord | null): OrderRecord {
  if (!order) throw new Problem('not-found', 'No order has this id.');
  return order;
}
