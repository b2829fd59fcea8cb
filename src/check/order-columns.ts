import { didYouMean, nearestName } from '../domain/fault.js';
import { FileFault, quote } from '../files/file-fault.js';
import { type Column, headerKey, type Table } from '../files/table.js';
import { CannotCheck } from './cannot-check.js';
import { headersOf, kindOf, MEMBERS } from './order-headers.js';

/** A table's columns by the member of an order that each holds. */
export type OrderColumns = Map<string, Column>;

export interface ColumnOptions {
  /** Headers by member. An empty one keeps a column from being read as that member. */
  map: Map<string, string>;
  /** Values by member, for the rows that have none. */
  set: Map<string, string>;
}

const KNOWN = new Set(Object.keys(MEMBERS).flatMap(headersOf).map(headerKey));

export const EXPECTED_COLUMNS =
  'Orders need columns for "sku" or "name", "qty" and "price"; name them with --map member=Column.';

/** Reads the `member=value` pairs of `--map` or `--set`. */
export function readPairs(flag: string, pairs: readonly string[]): Map<string, string> {
  return new Map(
    pairs.map((pair) => {
      const [, given = '', value] = /^([^=]+)=(.*)$/s.exec(pair) ?? [];
      if (value === undefined) throw new CannotCheck(`${flag} ${quote(pair)} lacks its "=".`);
      const member = given.trim().replace(/^items\./, '');
      if (kindOf(member)) return [member, value.trim()];
      const hint = didYouMean(nearestName(member, Object.keys(MEMBERS)));
      throw new CannotCheck(`${flag}: an order has no member ${quote(member)}.${hint}`);
    }),
  );
}

export function knownHeaders({ map }: ColumnOptions): (key: string) => boolean {
  const mapped = new Set([...map.values()].filter(Boolean).map(headerKey));
  return (key) => KNOWN.has(key) || mapped.has(key);
}

export function isShopifyExport(table: Table): boolean {
  return table.column(['Lineitem quantity']) !== undefined;
}

export function findColumns(table: Table, { map, set }: ColumnOptions): OrderColumns {
  const columns: OrderColumns = new Map();
  for (const [member, header] of map) {
    if (header) columns.set(member, table.column([header]) ?? missing(table, member, header));
  }
  for (const member of Object.keys(MEMBERS).filter((name) => !map.has(name))) {
    const taken = new Set([...columns.values()].map(({ key }) => key));
    const own = member === 'reference' && isShopifyExport(table) ? ['Name'] : [];
    const headers = [...own, ...headersOf(member)].filter((name) => !taken.has(headerKey(name)));
    const column = table.column(headers);
    if (column) columns.set(member, column);
  }
  for (const [member, value] of set) {
    const column = columns.get(member) ?? table.addColumn(`--set ${member}`);
    for (let index = 0; index < table.size; index++) {
      if ((column.cells[index] ?? '') === '') column.cells[index] = value;
    }
    columns.set(member, column);
  }

  for (const needed of [['sku', 'name'], ['qty'], ['price']]) {
    if (needed.some((member) => columns.has(member))) continue;
    throw new FileFault(
      `No column was recognised as ${needed.map(quote).join(' or ')}. ` +
        `Name it with --map ${needed[0]}=Column. The file has ${listOf(table)}.`,
    );
  }
  return columns;
}

function missing(table: Table, member: string, header: string): never {
  throw new FileFault(
    `--map ${member}: there is no column ${quote(header)}. The file has ${listOf(table)}.`,
  );
}

function listOf({ headers }: Table): string {
  return headers.filter(Boolean).slice(0, 100).map(quote).join(', ');
}
