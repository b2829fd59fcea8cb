import { minorDigits } from '../../domain/currency.js';
import {
  type Amount,
  AMOUNT_LIMIT,
  formatAmount,
  toMicros,
  toQuantity,
} from '../../domain/money.js';
import { exactQty } from '../../domain/units.js';
import { readBoolean } from '../../files/booleans.js';
import type { ColumnMap } from '../../files/column-map.js';
import { currencyOfSign, signFits } from '../../files/currency-signs.js';
import { type DateOrder, DateReader } from '../../files/dates.js';
import { quote } from '../../files/file-fault.js';
import type { MemberColumns } from '../../files/member-columns.js';
import { type DecimalMark, NumberReader, type WrittenNumber } from '../../files/numbers.js';
import type { Column, Table } from '../../files/table.js';
import { MAX_STOCK } from '../quantity.js';
import type { Remarks } from './remarks.js';

export interface CatalogOptions {
  /** The currency of prices whose column or row names none. */
  currency?: string;
  /** Stands in for `currency`, but yields to a price's own sign. */
  defaultCurrency: string;
  charset?: string;
  decimal?: DecimalMark;
  dates?: DateOrder;
  map?: ColumnMap;
  /** `available` prefers a column of that figure to one of the stock on hand. */
  stock?: string;
}

/** How one system spells its values. */
export interface Spelling {
  /** By member, its own words for yes and no, in lower case. */
  words?: Record<string, Record<string, boolean>>;
  /** By member, what a cell holds in place of nothing. */
  blanks?: Record<string, RegExp>;
}

export interface Price {
  currency: string;
  amount: Amount;
}

const UNLIMITED = /^(untracked|not tracked|unlimited|∞)$/i;

/** Reads a catalogue's cells, by their member and the index of their row. */
export class ProductCells {
  private readonly numbers: NumberReader;
  private readonly dates: DateReader;
  private readonly priceMembers: string[];

  constructor(
    readonly table: Table,
    readonly columns: MemberColumns,
    private readonly spelling: Spelling,
    private readonly options: CatalogOptions,
    private readonly warnings: Remarks,
  ) {
    const named = (pattern: RegExp): string[] => columns.members().filter((m) => pattern.test(m));
    const columnsOf = (pattern: RegExp): Column[] => named(pattern).flatMap((m) => columns.all(m));
    this.numbers = new NumberReader(columnsOf(/price$|prices\.|stock|qty/i), options.decimal);
    this.dates = new DateReader(columnsOf(/(Starts|Ends|At)$/), options.dates);
    this.priceMembers = named(/^price(s\.|$)/).sort();
  }

  text(member: string, index: number): string | undefined {
    return this.column(member, index)?.text(index);
  }

  code(member: string, index: number): string | undefined {
    return this.column(member, index)?.code(index);
  }

  /** The cell as it stands, for finding rows. It is never at fault. */
  written(member: string, index: number): string {
    return String(this.columns.get(member)?.cells[index] ?? '').replace(/^'/, '');
  }

  flag(member: string, index: number): boolean | undefined {
    return readBoolean(this.column(member, index), index, this.spelling.words?.[member]);
  }

  /** `likely` is the currency of a price that names none, where its row names none either. */
  price(member: string, index: number, likely = this.options.defaultCurrency): Price | undefined {
    const column = this.column(member, index);
    if (!column) return undefined;
    const stated = member.startsWith('prices.')
      ? member.slice(-3).toUpperCase()
      : this.statedCurrency(index);
    const assumed = stated ?? likely;
    const written = this.number(column, index, minorDigits(assumed) === 0);
    if (!written) return undefined;
    const { decimal, sign } = written;
    let currency: string | undefined = assumed;
    if (sign && !signFits(sign, assumed)) currency = stated ? undefined : currencyOfSign(sign);
    if (!currency) {
      const detail = `The price is in ${sign}, not in ${assumed}. Set the option "currency".`;
      throw column.fault(index, detail);
    }
    if (!(Number(decimal) >= 0 && Number(decimal) < AMOUNT_LIMIT)) {
      throw column.fault(index, `A price is 0 or more and below 10^12, not ${quote(decimal)}.`);
    }
    return { currency, amount: formatAmount(toMicros(decimal), currency) };
  }

  listPrices(index: number): Record<string, Amount> {
    const prices: Record<string, Amount> = {};
    for (const member of this.priceMembers) {
      const price = this.price(member, index);
      if (price) prices[price.currency] = price.amount;
    }
    return prices;
  }

  /** Of the row's prices that name none. */
  currency(index: number): string {
    return this.statedCurrency(index) ?? this.options.defaultCurrency;
  }

  date(member: string, index: number): number | undefined {
    return this.dates.read(this.column(member, index), index);
  }

  /** `null` where the cell says that there is no limit, and nothing where it is empty. */
  quantity(member: string, index: number): number | null | undefined {
    if (!this.column(member, index)) return undefined;
    let sum: number | undefined;
    for (const column of this.columns.all(member)) {
      if (UNLIMITED.test(column.text(index) ?? '')) return null;
      const isWhole = this.table.mayGroupThousands(column, index) && !this.isByWeight(index);
      const written = this.number(column, index, isWhole);
      if (!written) continue;
      const isInRange = Math.abs((sum ?? 0) + Number(written.decimal)) < MAX_STOCK;
      const quantity = isInRange ? toQuantity(written.decimal) : NaN;
      if (written.sign || exactQty(quantity) !== quantity) {
        const detail = `A quantity is below 10^12 and has at most three decimals, not ${quote(column.text(index) ?? '')}.`;
        throw column.fault(index, detail);
      }
      sum = exactQty((sum ?? 0) + quantity);
    }
    return sum;
  }

  warn(kind: string, member: string, index: number, detail: string): void {
    const row = this.table.rowNumbers[index] ?? null;
    this.warnings.add(kind, { row, column: this.columns.get(member)?.header ?? null, detail });
  }

  private isByWeight(index: number): boolean {
    return /^0?[.,]0*[1-9]/.test(this.written('qtyStep', index));
  }

  private column(member: string, index: number): Column | undefined {
    const isBlank = this.spelling.blanks?.[member]?.test(this.written(member, index));
    return isBlank ? undefined : this.columns.get(member);
  }

  private statedCurrency(index: number): string | undefined {
    const column = this.columns.get('currency');
    const text = column?.text(index);
    if (!column || text === undefined) {
      const sign = /\p{Sc}/u.exec(this.columns.get('price')?.header ?? '')?.[0];
      return (sign && currencyOfSign(sign)) ?? this.options.currency;
    }
    const currency = currencyOfSign(text);
    if (currency) return currency;
    throw column.fault(index, `${quote(text)} is not an ISO 4217 currency code, such as USD.`);
  }

  /** A product without a price or a stock has no limit on it, so `n/a` must not pass for empty. */
  private number(column: Column, index: number, whole: boolean): WrittenNumber | undefined {
    const written = this.numbers.read(column, index, whole);
    const cell = column.cells[index] ?? '';
    if (written || /^(null|\\N)?$/i.test(String(cell))) return written;
    throw column.fault(index, `${quote(cell)} is not a number. Give one, or leave the cell empty.`);
  }
}
