import type { ObjectLiteral, SelectQueryBuilder } from 'typeorm';
import { UnreadableInput } from '../domain/fault.js';
import { isBadValue } from './database-errors.js';

export interface PageRequest {
  limit?: string;
  cursor?: string;
}

export interface Page<Item> {
  data: Item[];
  nextCursor: string | null;
}

export const DEFAULT_PAGE_SIZE = 50;

/** Pages by key, not by offset, so a late page costs no more than the first and skips no row. */
export async function paginate<Row extends ObjectLiteral, Item>(
  query: SelectQueryBuilder<Row>,
  keys: (keyof Row & string)[],
  direction: 'ASC' | 'DESC',
  { limit, cursor }: PageRequest,
  toItem: (row: Row) => Item,
): Promise<Page<Item>> {
  const size = Number(limit ?? DEFAULT_PAGE_SIZE);
  const columns = keys.map((key) => `${query.alias}.${key}`);
  if (cursor !== undefined) {
    const after = readCursor(cursor, keys.length);
    const operator = direction === 'ASC' ? '>' : '<';
    query.andWhere(`(${columns.join(', ')}) ${operator} (:...after)`, { after });
  }
  for (const column of columns) query.addOrderBy(column, direction);
  const rows = await query
    .limit(size + 1)
    .getMany()
    .catch((error: unknown) => {
      throw cursor !== undefined && isBadValue(error) ? badCursor() : error;
    });
  const last = rows.length > size ? rows[size - 1] : undefined;
  const position = last && JSON.stringify(keys.map((key): unknown => last[key]));
  return {
    data: rows.slice(0, size).map(toItem),
    nextCursor: position ? Buffer.from(position).toString('base64url') : null,
  };
}

function readCursor(cursor: string, length: number): string[] {
  try {
    const values: unknown = JSON.parse(Buffer.from(cursor, 'base64url').toString());
    if (Array.isArray(values) && values.length === length) return values.map(String);
  } catch {
    // Not JSON: refused below, like any other cursor that we did not make.
  }
  throw badCursor();
}

function badCursor(): UnreadableInput {
  const detail = 'This is not a nextCursor that this list gave.';
  return new UnreadableInput([{ pointer: '#/cursor', detail }]);
}
