import { AMOUNTS } from '../domain/amounts.js';
import { type ColumnMap, pairComplaint, splitPair } from '../files/column-map.js';
import { HeaderFault } from '../files/file-fault.js';
import { fits, type Header, keyTest, knownBy } from '../files/layout.js';
import { MemberColumns } from '../files/member-columns.js';
import { headerKey, type Table } from '../files/table.js';
import { CannotCheck } from './cannot-check.js';
import { SHOP_LAYOUTS } from './layouts/index.js';
import { plain } from './layouts/plain.js';
import type { OrderLayout } from './order-layout.js';
import { byLine, ORDER_MEMBERS } from './order-members.js';

export interface ColumnOptions {
  map: ColumnMap;
  /** Values by member, for the rows that have none. */
  set: ReadonlyMap<string, string>;
}

export interface OrderTable {
  file: string;
  table: Table;
  layout: OrderLayout;
  columns: MemberColumns;
}

/** What a line cannot do without, and how to name it. A total must not be taken for a price. */
const NEEDED: [members: string[], advice: string][] = [
  [['sku', 'name'], 'the product (--map sku=Column or --map name=Column)'],
  [['qty'], 'the quantity (--map qty=Column)'],
  [
    ['price', 'lineTotal'],
    "the price (--map price=Column if it is one unit's, --map lineTotal=Column if it is the whole line's)",
  ],
];

const adviceOn = (needed: typeof NEEDED): string =>
  `Name ${new Intl.ListFormat('en').format(needed.map(([, advice]) => advice))}.`;

export const EXPECTED_COLUMNS = adviceOn(NEEDED);

/** Every member under its everyday names, and under its own. */
const EVERYDAY: OrderLayout = {
  ...plain,
  headers: Object.fromEntries(
    [...new Set([...Object.keys(plain.headers), ...ORDER_MEMBERS.names])].map(
      (member): [string, readonly Header[]] => {
        const headers = plain.headers[member] ?? [];
        const isListed = headers.some((header) => keyTest(header)(headerKey(member)));
        return [member, isListed ? headers : [member, ...headers]];
      },
    ),
  ),
};

/** Reads the `member=value` pairs of `--map` or `--set`. */
export function readPairs(flag: string, pairs: readonly string[]): Map<string, string> {
  const complaint = pairs.map((pair) => pairComplaint(pair, ORDER_MEMBERS)).find(Boolean);
  if (complaint) throw new CannotCheck(`${flag}: ${complaint}`);
  return new Map(pairs.map(splitPair));
}

export function knownHeaders({ map }: ColumnOptions): (key: string) => boolean {
  return knownBy([...SHOP_LAYOUTS, EVERYDAY], map);
}

export function findColumns(file: string, table: Table, { map, set }: ColumnOptions): OrderTable {
  const layout = SHOP_LAYOUTS.find((candidate) => fits(candidate, table)) ?? EVERYDAY;
  const columns = new MemberColumns(table, layout.headers, map);
  for (const [member, headers] of Object.entries(EVERYDAY.headers)) {
    if (!(member in layout.headers)) columns.guess(member, headers);
  }
  readOnce(columns, 'price', 'lineTotal', layout);
  for (const name of AMOUNTS) {
    // A line's discount is besides the order's, and a line's total is not part of it alone.
    if (name !== 'totalAmount' && name !== 'discountAmount')
      readOnce(columns, name, byLine(name), layout);
  }
  if (!columns.has('createdAt') && !columns.isMapped('time')) columns.delete('time');

  for (const [member, value] of set) {
    const column = columns.get(member) ?? table.addColumn(`--set ${member}`);
    for (let index = 0; index < table.size; index++) {
      if ((column.cells[index] ?? '') === '') column.cells[index] = value;
    }
    if (!columns.has(member)) columns.set(member, column);
  }
  const lacking = NEEDED.filter(([members]) => !members.some((member) => columns.has(member)));
  if (lacking.length === 0) return { file, table, layout, columns };
  throw new HeaderFault(`A column is missing. ${adviceOn(lacking)}`, table.headers, null);
}

/** Of two columns that say the same, the user's counts, then the layout's, then the first. */
function readOnce(
  columns: MemberColumns,
  first: string,
  second: string,
  layout: OrderLayout,
): void {
  if (!columns.has(first) || !columns.has(second)) return;
  const rank = (member: string): number =>
    columns.isMapped(member) ? 2 : Number(member in layout.headers);
  columns.delete(rank(second) > rank(first) ? first : second);
}
