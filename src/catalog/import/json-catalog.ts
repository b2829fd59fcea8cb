import { setImmediate } from 'node:timers/promises';
import { isCurrency } from '../../domain/currency.js';
import { FileFault, quote } from '../../files/file-fault.js';
import type { JsonRecord } from '../../files/json-records.js';
import { type Cell, MAX_COLUMNS } from '../../files/sheet.js';
import { type Column, headerKey, Table } from '../../files/table.js';
import { LIMITS } from '../product-terms.js';

const BATCH = 2000;
/** Where `null` removes a limit. Elsewhere it says nothing. */
const NULLABLE = new Set(['stock', 'available', ...LIMITS].map(headerKey));

/** Lays products in the form of `GET /products` out as a table, so that one reader judges both. */
export async function tableOfJson(
  records: JsonRecord[],
  knows: (key: string) => boolean,
): Promise<Table> {
  const table = new Table([], null);
  const byKey = new Map<string, Column>();
  const byMember = new Map<string, Column | undefined>();
  const columnOf = (member: string): Column | undefined => {
    if (!byMember.has(member)) {
      const key = headerKey(member);
      if (knows(key) && !byKey.has(key)) byKey.set(key, table.addColumn(member));
      if (table.headers.length < MAX_COLUMNS) table.headers.push(member);
      byMember.set(member, byKey.get(key));
    }
    return byMember.get(member);
  };

  for (const [index, record] of records.entries()) {
    table.rowNumbers.push(record.row);
    try {
      for (const [member, value] of membersOf(record)) {
        const column = columnOf(member);
        if (column) column.cells[index] = cellOf(value, column, index);
      }
    } catch (error) {
      if (!(error instanceof FileFault)) throw error;
      table.brokenRows.set(index, error);
    }
    if (index % BATCH === 0) await setImmediate();
  }
  return table;
}

function membersOf(record: JsonRecord): [string, unknown][] {
  const product = record.read();
  if (!isObject(product)) throw new FileFault('A product is a JSON object.', record.row);
  const { prices, ...members } = product;
  if (prices != null && !isObject(prices)) {
    throw new FileFault('Prices go by currency: { "USD": "12.50" }.', record.row, 'prices');
  }
  const entries = Object.entries(members);
  for (const [currency, price] of Object.entries(prices ?? {})) {
    if (!isCurrency(currency.toUpperCase())) {
      throw new FileFault(`${quote(currency)} is not an ISO 4217 currency.`, record.row, 'prices');
    }
    entries.push([`prices.${currency}`, price]);
  }
  return entries;
}

function cellOf(value: unknown, column: Column, index: number): Cell {
  if (column.key === 'specialprices') return JSON.stringify(value);
  if (value === null) return NULLABLE.has(column.key) ? 'unlimited' : '';
  if (typeof value === 'string') return value.trim();
  if (typeof value === 'number') return value;
  if (typeof value === 'boolean') return String(value);
  throw column.fault(index, 'A single value is expected here, not a list or an object.');
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
