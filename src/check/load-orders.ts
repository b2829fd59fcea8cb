import type { Policy } from '../domain/policy.js';
import { type DateOrder, DateReader, DAY_MS } from '../files/dates.js';
import { describeRemark, quote } from '../files/file-fault.js';
import { isJson, jsonRecords } from '../files/json-records.js';
import { unreadHeaders } from '../files/member-columns.js';
import { type DecimalMark, NumberReader } from '../files/numbers.js';
import { contentOf, readTable } from '../files/read-table.js';
import type { Column } from '../files/table.js';
import { CannotCheck } from './cannot-check.js';
import type { FileOrder } from './file-order.js';
import { about, readInput } from './input-files.js';
import { JsonOrders } from './json-orders.js';
import {
  type ColumnOptions,
  EXPECTED_COLUMNS,
  findColumns,
  knownHeaders,
  type OrderTable,
} from './order-columns.js';
import { type Kind, kindOf } from './order-members.js';
import { tableOrders } from './table-orders.js';

export interface LoadOptions extends ColumnOptions {
  charset?: string;
  decimal?: DecimalMark;
  dates?: DateOrder;
}

const MAX_ROWS = 2_000_000;

/** What each built-in handler rejects every order without, unless one of these members is there. */
const NEEDS = [
  ['AddressValidation', 'a shipping address', 'shippingAddress.street', 'requiresShipping'],
  ['PaymentValidation', 'the payment method', 'paymentMethod'],
] as const;

/** The orders of all files, oldest first. What is assumed in reading them goes into `notes`. */
export async function loadOrders(
  files: string[],
  options: LoadOptions,
  policy: Policy,
  notes: Set<string>,
): Promise<FileOrder[]> {
  const sources: (OrderTable | JsonOrders)[] = [];
  for (const file of files) sources.push(await about(file, () => open(file, options)));

  // A day's file may not show whether the day or the month is first, where a month of them does.
  const dateColumns = sources.flatMap((source) =>
    source instanceof JsonOrders ? source.createdAt : columnsOf(source, ['date']),
  );
  const dates = new DateReader(dateColumns, options.dates);
  const numericColumns = sources.flatMap((source) =>
    source instanceof JsonOrders ? [] : columnsOf(source, ['amount', 'number']),
  );
  const numbers = new NumberReader(numericColumns, options.decimal);

  const byFile: FileOrder[][] = [];
  for (const source of sources) {
    if (source instanceof JsonOrders) {
      byFile.push(await about(source.file, () => source.orders(dates)));
      continue;
    }
    const readers = { numbers, dates, defaultCurrency: policy.currencies[0] };
    byFile.push(await about(source.file, () => tableOrders(source, readers, policy, notes)));
    noteGaps(source, policy, notes);
  }
  const orders = byFile.flat();
  if (orders.length === 0) throw new CannotCheck(`${files.join(', ')}: there are no orders.`);
  return byTime(orders, notes);
}

async function open(file: string, options: LoadOptions): Promise<OrderTable | JsonOrders> {
  const content = contentOf(await readInput(file), options.charset);
  if (isJson(content)) {
    if (options.map.size + options.set.size > 0) {
      throw new CannotCheck(`${file}: --map and --set are for tables, and this is JSON.`);
    }
    return new JsonOrders(file, jsonRecords(content, 'orders', MAX_ROWS));
  }
  const knows = knownHeaders(options);
  const table = await readTable(content, { knows, expected: EXPECTED_COLUMNS, maxRows: MAX_ROWS });
  return findColumns(file, table, options);
}

function columnsOf({ columns }: OrderTable, kinds: Kind[]): Column[] {
  const members = columns.members().filter((member) => kinds.includes(kindOf(member)));
  return members.flatMap((member) => columns.all(member));
}

function noteGaps(source: OrderTable, policy: Policy, notes: Set<string>): void {
  const { file, table, layout, columns } = source;
  if (layout.marks.length > 0) {
    notes.add(`The columns are those of ${layout.name}'s export. ${layout.note ?? ''}`.trim());
  }
  for (const remark of table.remarks) notes.add(describeRemark(remark, file));
  if (!columns.has('reference')) {
    notes.add('There is no column for the reference, so each row is an order. See --map.');
  }
  if (layout.marks.length === 0 && columns.has('lineTotal')) {
    notes.add(
      "A line's total is taken to be its price times its quantity, before discount and tax.",
    );
  }
  const unread = unreadHeaders(columns.uses());
  if (unread.length > 0) {
    notes.add(`These columns were not read: ${unread.map(quote).join(', ')}. See --map.`);
  }
  for (const [handler, what, ...members] of NEEDS) {
    const isInChain = policy.chain.some((link) => link.handler === handler);
    const isGiven = members.some(
      (member) => columns.has(member) || member in (layout.defaults ?? {}),
    );
    if (!isInChain || isGiven || (handler === 'AddressValidation' && layout.mayLackStreet))
      continue;
    notes.add(`There is no column for ${what}. Give --skip ${handler} to judge the rest.`);
  }
}

/** An order without a time keeps its place behind the one above it. */
function byTime(orders: FileOrder[], notes: Set<string>): FileOrder[] {
  if (orders.some(({ createdAt }) => createdAt === undefined)) {
    notes.add('Orders without a createdAt are left out of the velocity rules.');
  }
  if (orders.length > 1 && orders.every(({ createdAt = 1 }) => createdAt % DAY_MS === 0)) {
    notes.add(
      "The dates have no time of day, so velocity counts a day's orders as placed at once.",
    );
  }
  let time = Number.MIN_SAFE_INTEGER;
  return orders
    .map((order) => ({ order, time: (time = order.createdAt ?? time) }))
    .sort((a, b) => a.time - b.time)
    .map(({ order }) => order);
}
