import { Injectable } from '@nestjs/common';
import { Database } from '../../database/database.js';
import { DEFAULT_PAGE_SIZE, seeking } from '../../database/pagination.js';
import { periodOf } from '../../http/period.dto.js';
import type { OrderQueryDto } from '../order.dto.js';
import { readingsOf, type Reading } from './readings.js';
import { SearchIndexer } from './search-indexer.js';

/** How many entries are simply read before the index is asked. */
const GLANCE = 10_000;

interface Found {
  /** Those of the page that was asked for, and one more if there is a next page. */
  ids: string[];
  isComplete: boolean;
}

/** Finds orders by what a customer can say of them. */
@Injectable()
export class OrderSearch {
  constructor(
    private readonly database: Database,
    private readonly indexer: SearchIndexer,
  ) {}

  async find(search: string, filters: OrderQueryDto): Promise<Found> {
    const readings = readingsOf(search);
    if (readings.length === 0) return { ids: [], isComplete: true };
    const isComplete = await this.indexer.catchUp();
    const wanted = Number(filters.limit ?? DEFAULT_PAGE_SIZE) + 1;
    return seeking(filters.cursor, 2, async (after) => {
      const ask = (way: Way): Promise<{ id: string }[]> =>
        this.database.query(...statementOf(way, readings, filters, after, wanted));
      // The index gives every match before any can be sorted, which is slow for what most orders
      // have. That fills a page from the nearest entries.
      const near = await ask('glance');
      const rows = near.length === wanted ? near : await ask('index');
      return { ids: rows.map(({ id }) => id), isComplete };
    });
  }
}

type Way = 'glance' | 'index';

function statementOf(
  way: Way,
  readings: Reading[],
  { status, reference, sort, ...period }: OrderQueryDto,
  after: string[] | undefined,
  limit: number,
): [text: string, values: unknown[]] {
  const values: unknown[] = [];
  const given = (value: unknown): string => `$${values.push(value)}`;
  const all = (conditions: (string | undefined)[]): string =>
    conditions.filter(Boolean).join(' AND ') || 'true';

  const [direction, beyond] = sort === 'oldest' ? ['ASC', '>'] : ['DESC', '<'];
  const inOrder = `ORDER BY created_at ${direction}, id ${direction}`;
  const { from, to } = periodOf(period);
  const inRange = all([
    from && `created_at >= ${given(from)}`,
    to && `created_at < ${given(to)}`,
    after && `(created_at, id) ${beyond} (${after.map(given).join()})`,
  ]);
  const matches = readings
    .map(({ column, like, patterns, terms }) =>
      all([
        way === 'index' ? `terms @> ${given(terms)}::integer[]` : undefined,
        `${column} LIKE ${like} (${given(patterns)}::text[])`,
      ]),
    )
    .join(' OR ');
  const ofOrder = [
    status && `o.status = ${given(status)}`,
    reference === undefined ? undefined : `o.reference = ${given(reference.trim())}`,
  ];
  const isKept = ofOrder.some(Boolean)
    ? `EXISTS (SELECT FROM ordergate.orders o WHERE o.id = e.id AND ${all(ofOrder)})`
    : undefined;

  // LIMIT and OFFSET keep the planner to the way that was chosen.
  const [entries, rest] =
    way === 'glance'
      ? [`${inRange} ${inOrder} LIMIT ${GLANCE}`, `(${matches})`]
      : [`${matches} OFFSET 0`, inRange];
  const text = `SELECT id FROM (SELECT * FROM ordergate.search_entries WHERE ${entries}) e
    WHERE ${all([rest, isKept])} ${inOrder} LIMIT ${limit}`;
  return [text, values];
}
