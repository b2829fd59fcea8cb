import type { Policy } from '../domain/policy.js';
import { type DateOrder, DateReader } from '../files/dates.js';
import { describeRemark, quote } from '../files/file-fault.js';
import { isJson, jsonRecords } from '../files/json-records.js';
import { type DecimalMark, NumberReader } from '../files/numbers.js';
import { contentOf, readTable } from '../files/read-table.js';
import { CannotCheck } from './cannot-check.js';
import { draftCompleter } from './complete-draft.js';
import type { FileOrder } from './file-order.js';
import { about, readInput } from './input-files.js';
import { JsonOrders } from './json-orders.js';
import {
  type ColumnOptions,
  EXPECTED_COLUMNS,
  findColumns,
  knownHeaders,
} from './order-columns.js';
import { kindOf } from './order-headers.js';
import { type OrderTable, tableOrders } from './table-orders.js';

export interface LoadOptions extends ColumnOptions {
  charset?: string;
  decimal?: DecimalMark;
  dates?: DateOrder;
}

const MAX_ROWS = 2_000_000;

/** What each built-in handler rejects every order without, unless one of these members is there. */
const MOST_UNREAD_NAMED = 12;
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
  const dateColumns = sources.map((source) =>
    source instanceof JsonOrders ? source.createdAt : source.columns.get('createdAt'),
  );
  const dates = new DateReader(dateColumns, options.dates);
  const numericColumns = sources.flatMap((source) =>
    source instanceof JsonOrders ? [] : [...source.columns].filter(isNumeric).map(([, c]) => c),
  );
  const numbers = new NumberReader(numericColumns, options.decimal);

  const byFile: FileOrder[][] = [];
  for (const source of sources) {
    if (source instanceof JsonOrders) {
      byFile.push(await about(source.file, () => source.orders(dates)));
      continue;
    }
    noteGaps(source, policy, notes);
    const complete = draftCompleter(source, policy, notes);
    const reading = { numbers, dates, complete, defaultCurrency: policy.currencies[0] };
    byFile.push(await about(source.file, () => tableOrders(source, reading)));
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
  return { file, table, columns: findColumns(table, options) };
}

function isNumeric([member]: [string, unknown]): boolean {
  return kindOf(member) === 'amount' || kindOf(member) === 'number';
}

function noteGaps({ file, table, columns }: OrderTable, policy: Policy, notes: Set<string>): void {
  for (const remark of table.remarks) notes.add(describeRemark(remark, file));
  if (!columns.has('reference')) {
    notes.add('There is no column for the reference, so each row is an order. See --map.');
  }
  const unread = table.headers.filter(
    (h) => h && ![...columns.values()].some((c) => c.header === h),
  );
  // A shop's export has dozens that are of no concern.
  if (unread.length > 0 && unread.length <= MOST_UNREAD_NAMED) {
    notes.add(`These columns were not read: ${unread.map(quote).join(', ')}. See --map.`);
  }
  for (const [handler, what, ...members] of NEEDS) {
    const isInChain = policy.chain.some((link) => link.handler === handler);
    if (!isInChain || members.some((member) => columns.has(member))) continue;
    notes.add(`There is no column for ${what}. Give --skip ${handler} to judge the rest.`);
  }
}

/** An order without a time keeps its place behind the one above it. */
function byTime(orders: FileOrder[], notes: Set<string>): FileOrder[] {
  if (orders.some(({ createdAt }) => createdAt === undefined)) {
    notes.add('Orders without a createdAt are left out of the velocity rules.');
  }
  let time = Number.MIN_SAFE_INTEGER;
  return orders
    .map((order) => ({ order, time: (time = order.createdAt ?? time) }))
    .sort((a, b) => a.time - b.time)
    .map(({ order }) => order);
}
