import { AMOUNT_LIMIT, type Micros, toMicros } from '../domain/money.js';
import { readBoolean } from '../files/booleans.js';
import { currencyOfSign, signFits } from '../files/currency-signs.js';
import { type DateReader, DAY_MS, readTimeOfDay } from '../files/dates.js';
import { quote } from '../files/file-fault.js';
import type { NumberReader } from '../files/numbers.js';
import type { Column } from '../files/table.js';
import type { OrderTable } from './order-columns.js';
import { kindOf } from './order-members.js';

export interface CellReaders {
  numbers: NumberReader;
  dates: DateReader;
  defaultCurrency: string;
}

export type Value = string | number | boolean | undefined;

/** Reads a table's cells, by their member and the index of their row. Each may throw `FileFault`. */
export class OrderCells {
  private readonly deductions = new Map<Column, boolean>();

  constructor(
    private readonly source: OrderTable,
    private readonly readers: CellReaders,
  ) {}

  /** Any member but an amount. */
  value(member: string, index: number): Value {
    const column = this.source.columns.get(member);
    if (!column) return undefined;
    switch (kindOf(member)) {
      case 'flag':
        return readBoolean(column, index);
      case 'code':
        return code(member, column, index);
      case 'number':
        return this.number(column, index);
      case 'date': {
        const time = this.readers.dates.read(column, index, this.source.layout.dates);
        return time === undefined ? undefined : new Date(time).toISOString();
      }
      default:
        return column.text(index);
    }
  }

  createdAt(index: number): number | undefined {
    const { columns, layout } = this.source;
    const time = this.readers.dates.read(columns.get('createdAt'), index, layout.dates);
    if (time === undefined || time % DAY_MS !== 0) return time;
    return time + (readTimeOfDay(columns.get('time')?.cells[index] ?? '') ?? 0);
  }

  /** A currency's sign must fit the order's currency, and gives it one if it has none. */
  amount(member: string, index: number, order: { currency?: string }): Micros | undefined {
    let sum: Micros | undefined;
    for (const column of this.source.columns.all(member)) {
      const written = this.readers.numbers.read(column, index);
      if (!written) continue;
      checkLimit(Number(written.decimal), column, index);
      if (written.sign) this.checkSign(written.sign, order, column, index);
      const amount = toMicros(written.decimal);
      sum = (sum ?? 0n) + (amount < 0n && this.isDeduction(member, column) ? -amount : amount);
    }
    return sum;
  }

  private number(column: Column, index: number): number | undefined {
    const isWhole = this.source.table.mayGroupThousands(column, index);
    const written = this.readers.numbers.read(column, index, isWhole);
    return written && checkLimit(Number(written.decimal), column, index);
  }

  private checkSign(
    sign: string,
    order: { currency?: string },
    column: Column,
    index: number,
  ): void {
    order.currency ??= currencyOfSign(sign);
    const currency = order.currency?.toUpperCase() ?? this.readers.defaultCurrency;
    if (signFits(sign, currency)) return;
    const detail = `${quote(sign)} is not the sign of ${currency}. Give --set currency=CODE.`;
    throw column.fault(index, detail);
  }

  /** Whether the column writes discounts with a minus, as most of its amounts show. */
  private isDeduction(member: string, column: Column): boolean {
    if (member !== 'discountAmount' && member !== 'lineDiscount') return false;
    let isNegated = this.deductions.get(column);
    if (isNegated === undefined) {
      const amounts = column.cells.map(String).filter((cell) => /[1-9]/.test(cell));
      isNegated = 2 * amounts.filter((cell) => /[-−–(]/.test(cell)).length > amounts.length;
      this.deductions.set(column, isNegated);
    }
    return isNegated;
  }
}

function checkLimit(value: number, column: Column, index: number): number {
  if (Math.abs(value) >= AMOUNT_LIMIT) throw column.fault(index, 'The limit is 10^12.');
  return value;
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
