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

// Of the rows as JSON. A row that is larger still has a page to itself.
const MAX_PAGE_BYTES = 4 * 1024 * 1024;

/** A row's primary key and its place in the order, and how many rows fit the page's bytes. */
interface Place extends Record<`key${number}`, unknown> {
  id: unknown;
  fitting: string | null;
}

/**
 * Pages by key, not by offset, so a late page costs no more than the first and skips no row.
 * A page of large rows ends early.
 */
export async function paginate<Row extends ObjectLiteral, Item>(
  query: SelectQueryBuilder<Row>,
  keys: (keyof Row & string)[],
  direction: 'ASC' | 'DESC',
  { limit, cursor }: PageRequest,
  toItem: (row: Row) => Item,
): Promise<Page<Item>> {
  const most = Number(limit ?? DEFAULT_PAGE_SIZE);
  const columns = keys.map((key) => `${query.alias}.${key}`);
  for (const column of columns) query.addOrderBy(column, direction);

  const places = await seeking(cursor, keys.length, (after) => {
    const operator = direction === 'ASC' ? '>' : '<';
    if (after) query.andWhere(`(${columns.join(', ')}) ${operator} (:...after)`, { after });
    return placesOf(query, columns, most + 1);
  });
  const size = Math.max(1, Math.min(most, Number(places[0]?.fitting ?? most)));
  const pageIds = places.slice(0, size).map(({ id }) => id);
  const rows = await query.andWhere(`${idOf(query)} = ANY (:pageIds)`, { pageIds }).getMany();

  const last = places.length > size ? places[size - 1] : undefined;
  const position = last && JSON.stringify(keys.map((_, index) => last[`key${index}`]));
  return {
    data: rows.map(toItem),
    nextCursor: position ? Buffer.from(position).toString('base64url') : null,
  };
}

/** The server weighs the rows, so none that is left out is sent. It stops at the first too many. */
function placesOf<Row extends ObjectLiteral>(
  query: SelectQueryBuilder<Row>,
  columns: string[],
  count: number,
): Promise<Place[]> {
  const page = query
    .clone()
    .limit(count)
    .addSelect(`(${idOf(query)})`, 'id');
  columns.forEach((column, index) => page.addSelect(`(${column})`, `key${index}`));
  const [text, values] = page.getQueryAndParameters();
  return query.dataSource.query<Place[]>(
    `WITH page AS MATERIALIZED (${text})
     SELECT id, ${columns.map((_, index) => `key${index}`).join(', ')}, (
       SELECT place - 1 FROM (
         SELECT row_number() OVER so_far AS place,
           sum(octet_length(row_to_json(page)::text)) OVER so_far AS bytes
         FROM page WINDOW so_far AS (ROWS UNBOUNDED PRECEDING)
       ) weighed WHERE bytes > ${MAX_PAGE_BYTES} LIMIT 1) AS fitting
     FROM page`,
    values,
  );
}

function idOf({ alias, expressionMap }: SelectQueryBuilder<ObjectLiteral>): string {
  return `${alias}.${expressionMap.mainAlias?.metadata.primaryColumns[0]?.propertyPath}`;
}

/** Gives `read` the keys of the row that a cursor points past. Keys that do not fit are a bad cursor. */
export async function seeking<Result>(
  cursor: string | undefined,
  keyCount: number,
  read: (after?: string[]) => Promise<Result>,
): Promise<Result> {
  if (cursor === undefined) return read();
  return read(readCursor(cursor, keyCount)).catch((error: unknown) => {
    throw isBadValue(error) ? badCursor() : error;
  });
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
