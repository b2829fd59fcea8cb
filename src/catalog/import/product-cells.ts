import { minorDigits } from '../../domain/currency.js';
import { type Amount, AMOUNT_LIMIT, formatAmount, toMicros } from '../../domain/money.js';
import { currencyOfSign, signFits } from '../../files/currency-signs.js';
import type { DateOrder } from '../../files/dates.js';
import { quote } from '../../files/file-fault.js';
import { type DecimalMark, NumberReader, type WrittenNumber } from '../../files/numbers.js';
import type { Column, Table } from '../../files/table.js';
import { MAX_STOCK } from '../product.dto.js';
import type { Remarks } from './remarks.js';

export interface CatalogOptions {
  /** The currency of prices whose column or row names none. */
  currency?: string;
  /** Stands in for `currency`, but yields to a price's own sign. */
  defaultCurrency: string;
  charset?: string;
  decimal?: DecimalMark;
  dates?: DateOrder;
  /** Decides which sales are on. */
  now: Date;
}

const UNTRACKED = /^(untracked|not tracked|unlimited|∞)$/i;

/** Reads the cells that every layout has: prices and stock. */
export class ProductCells {
  private readonly numbers: NumberReader;

  constructor(
    private readonly table: Table,
    readonly options: CatalogOptions,
    private readonly warnings: Remarks,
  ) {
    const numeric = table.columns.filter(({ key }) => /price|stock|qty|quantity/.test(key));
    this.numbers = new NumberReader(numeric, options.decimal);
  }

  /** One price by its currency, or none for an empty cell. */
  price(
    column: Column | undefined,
    index: number,
    stated = this.options.currency,
  ): Record<string, Amount> {
    const assumed = stated ?? this.options.defaultCurrency;
    const written = this.number(column, index, minorDigits(assumed) === 0);
    if (!column || !written) return {};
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
    return { [currency]: formatAmount(toMicros(decimal), currency) };
  }

  /** `null` where the cell says that stock is not tracked, and nothing where it is empty. */
  stock(column: Column | undefined, index: number): number | null | undefined {
    if (UNTRACKED.test(column?.text(index) ?? '')) return null;
    const written = this.number(column, index, true);
    if (!column || !written) return undefined;
    const stock = Number(written.decimal);
    if (written.sign || !Number.isInteger(stock) || Math.abs(stock) >= MAX_STOCK) {
      const detail = `Stock is a whole number below 10^12, not ${quote(column.text(index) ?? '')}.`;
      throw column.fault(index, detail);
    }
    if (stock < 0) {
      this.warn('negative', column, index, `The stock is ${stock}, so none is available.`);
    }
    return stock;
  }

  warn(kind: string, column: Column | undefined, index: number, detail: string): void {
    const row = this.table.rowNumbers[index] ?? null;
    this.warnings.add(kind, { row, column: column?.header ?? null, detail });
  }

  /** A product without a price or a stock has no limit on it, so `n/a` must not pass for empty. */
  private number(
    column: Column | undefined,
    index: number,
    whole: boolean,
  ): WrittenNumber | undefined {
    const written = this.numbers.read(column, index, whole);
    const cell = column?.cells[index] ?? '';
    if (!column || written || /^(null|\\N)?$/i.test(String(cell))) return written;
    throw column.fault(index, `${quote(cell)} is not a number. Give one, or leave the cell empty.`);
  }
}
