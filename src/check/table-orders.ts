import { AMOUNT_LIMIT } from '../domain/money.js';
import { readBoolean } from '../files/booleans.js';
import { currencyOfSign, signFits } from '../files/currency-signs.js';
import type { DateReader } from '../files/dates.js';
import { FileFault, quote, type Remark } from '../files/file-fault.js';
import type { NumberReader } from '../files/numbers.js';
import type { Column, Table } from '../files/table.js';
import { type FileOrder, type Label, type OrderContent, orFault, readLabel } from './file-order.js';
import type { OrderColumns } from './order-columns.js';
import { kindOf, LINE_MEMBERS } from './order-headers.js';
import type { Draft } from './shop-exports.js';

export interface OrderTable {
  file: string;
  table: Table;
  columns: OrderColumns;
}

export interface TableReading {
  numbers: NumberReader;
  dates: DateReader;
  defaultCurrency: string;
  /** Fills in what the table leaves to be worked out. */
  complete(draft: Draft): void;
}

interface MemberColumn {
  member: string;
  path: string[];
  column: Column;
}

type Value = string | number | boolean | undefined;

const READ_APART = [...LINE_MEMBERS, 'createdAt', 'label'];

/** Rows that share a reference are one order, wherever they stand. One without is its own. */
export function tableOrders(source: OrderTable, reading: TableReading): FileOrder[] {
  const references = source.columns.get('reference')?.cells;
  const groups = new Map<string | number, number[]>();
  for (let index = 0; index < source.table.size; index++) {
    const key = String(references?.[index] ?? '').replace(/^'|^null$/i, '') || index;
    const group = groups.get(key);
    if (group) group.push(index);
    else groups.set(key, [index]);
  }
  const members = [...source.columns]
    .filter(([member]) => !READ_APART.includes(member))
    .map(([member, column]) => ({ member, column, path: member.split('.') }));
  const shared = { ...source, ...reading, members };
  // A copy drops the spare room that an array is given as it grows.
  return Array.from(groups.values(), (indexes) => new TableOrder(shared, indexes.slice()));
}

class TableOrder implements FileOrder {
  readonly createdAt?: number;
  private faults?: Remark[];

  constructor(
    private readonly source: OrderTable & TableReading & { members: MemberColumn[] },
    private readonly indexes: number[],
  ) {
    const column = source.columns.get('createdAt');
    for (const index of indexes) {
      this.createdAt ??= this.attempt(() => source.dates.read(column, index));
    }
  }

  get file(): string {
    return this.source.file;
  }

  get row(): number {
    return this.rowOf(0);
  }

  read(): OrderContent {
    const { table, columns } = this.source;
    const broken = this.indexes.flatMap((index) => table.brokenRows.get(index)?.toRemark() ?? []);
    if (broken.length > 0) return { body: undefined, faults: broken };

    const draft: Draft = { items: [] };
    for (const { member, column, path } of this.source.members) {
      const value = this.attempt(() => this.orderValue(draft, member, column));
      if (value !== undefined) assign(draft, path, value);
    }
    draft.items = this.indexes.map((index) => this.line(draft, index));
    let label: Label | undefined;
    for (const index of this.indexes) {
      label ??= this.attempt(() => readLabel(columns.get('label'), index));
    }
    if (!this.faults) this.source.complete(draft);
    return { body: draft, label, faults: this.faults ?? [] };
  }

  locate(pointer: string): Omit<Remark, 'detail'> {
    const [, line, member = ''] = /^#\/?(?:items\/(\d+)\/?)?(.*)$/.exec(pointer) ?? [];
    const column = this.source.columns.get(member.replaceAll('/', '.'));
    return { row: this.rowOf(Number(line ?? 0)), column: column?.header ?? (member || null) };
  }

  private line(draft: Draft, index: number): Draft['items'][number] {
    const [sku, name, qty, price] = LINE_MEMBERS.map((member) =>
      this.attempt(() => {
        const column = this.source.columns.get(member);
        if (!column) return undefined;
        const value = this.value(draft, member, column, index);
        if (value !== undefined || member === 'sku' || member === 'name') return value;
        throw column.fault(index, `The line has no ${member}.`);
      }),
    );
    return { sku, name, qty, price } as Draft['items'][number];
  }

  /** Some exports give an order's members on its first row, and others on every row. */
  private orderValue(draft: Draft, member: string, column: Column): Value {
    let first: { index: number; value: Value } | undefined;
    for (const index of this.indexes) {
      if (first && column.cells[index] === column.cells[first.index]) continue;
      const value = this.value(draft, member, column, index);
      if (value === undefined) continue;
      // One line that needs shipping is enough.
      if (member === 'requiresShipping' && value) return true;
      first ??= { index, value };
      if (kindOf(member) === 'amount' && Number(value) !== Number(first.value)) {
        const detail = `The order's rows differ in ${member}. If that is a line's, give --map ${member}=`;
        throw column.fault(index, detail);
      }
    }
    return first?.value;
  }

  private value(draft: Draft, member: string, column: Column, index: number): Value {
    const kind = kindOf(member);
    if (kind === 'flag') return readBoolean(column, index);
    if (kind === 'code') return code(member, column, index);
    if (kind !== 'amount' && kind !== 'number') return column.text(index);

    const written = this.source.numbers.read(column, index, kind === 'number');
    if (!written) return undefined;
    const { decimal, sign } = written;
    if (Math.abs(Number(decimal)) >= AMOUNT_LIMIT) throw column.fault(index, 'The limit is 10^12.');
    if (kind === 'number') return Number(decimal);
    if (sign) {
      draft.currency ??= currencyOfSign(sign);
      const currency = draft.currency?.toUpperCase() ?? this.source.defaultCurrency;
      if (!signFits(sign, currency)) {
        const detail = `${quote(sign)} is not the sign of ${currency}. Give --set currency=CODE.`;
        throw column.fault(index, detail);
      }
    }
    return decimal;
  }

  private attempt<Result>(read: () => Result): Result | undefined {
    const result = orFault(read);
    if (!(result instanceof FileFault)) return result;
    (this.faults ??= []).push(result.toRemark());
    return undefined;
  }

  private rowOf(line: number): number {
    return this.source.table.rowNumbers[this.indexes[line] ?? 0] ?? 0;
  }
}

function code(member: string, column: Column, index: number): string | undefined {
  const text = column.code(index);
  if (member === 'sku' || member === 'reference') return text;
  // A data frame writes the ids of a column with gaps as 17850.0, and a spreadsheet 0042 as 42.
  const whole = text?.replace(/^(\d+)\.0$/, '$1');
  // WooCommerce gives every guest the id 0.
  if (member === 'customer.id' && whole === '0') return undefined;
  return member === 'payment.last4' ? whole?.padStart(4, '0') : whole;
}

function assign(draft: Draft, [outer = '', inner]: string[], value: Value): void {
  if (inner === undefined) draft[outer] = value;
  else ((draft[outer] ??= {}) as Record<string, Value>)[inner] = value;
}
