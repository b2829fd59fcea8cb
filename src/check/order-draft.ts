import { type AmountName, AMOUNTS } from '../domain/amounts.js';
import type { Micros } from '../domain/money.js';
import { FileFault, type Remark } from '../files/file-fault.js';
import { flagForLines } from './amount-scope.js';
import { orFault } from './file-order.js';
import { lineOptions, optionsIn } from './line-options.js';
import type { OrderCells, Value } from './order-cells.js';
import type { OrderTable } from './order-columns.js';
import type { Draft, DraftLine, OrderSource } from './order-layout.js';
import { LINE_CHARGES, passesIntoOrder } from './order-members.js';
import type { OrderRows } from './order-rows.js';
import { decimalOf, plus, unitPrice } from './sums.js';

/** What all the orders of one table are read with. */
export interface DraftTable extends OrderTable {
  cells: OrderCells;
  /** Those of the table's members that pass into the order, each with its path in it. */
  passing: [member: string, path: string[]][];
  optionMembers: string[];
}

export function draftTable(source: OrderTable, cells: OrderCells): DraftTable {
  const members = source.columns.members();
  const passing = members
    .filter(passesIntoOrder)
    .map((member): [string, string[]] => [member, member.split('.')]);
  const optionMembers = members.filter((member) => /^options\b/.test(member));
  return { ...source, cells, passing, optionMembers };
}

/** Puts one order together from its rows, and collects what is wrong in them. */
export class OrderDraft implements OrderSource {
  readonly faults: Remark[] = [];
  readonly draft: Draft = { items: [] };
  private readonly indexes: number[];
  private faultyCells?: Set<string>;

  constructor(
    private readonly source: DraftTable,
    private readonly rows: OrderRows,
  ) {
    const { draft } = this;
    this.indexes = rows.summaries.length > 0 ? [...rows.summaries, ...rows.lines] : rows.lines;
    for (const [member, [outer = '', inner]] of source.passing) {
      const value = this.attempt(() => this.value(member));
      if (value === undefined) continue;
      if (inner === undefined) draft[outer] = value;
      else ((draft[outer] ??= {}) as Record<string, Value>)[inner] = value;
    }
    for (const name of AMOUNTS) {
      const amount = source.columns.has(name)
        ? this.attempt(() => this.ownAmount(name))
        : undefined;
      if (amount !== undefined) draft[name] = decimalOf(amount);
    }
    draft.items = rows.lines.map((index) => this.line(index));
    for (const [name, member] of LINE_CHARGES) {
      // A line's discount stays on the line.
      if (name === 'discountAmount' || !source.columns.has(member)) continue;
      draft[name] = plus(draft[name], this.amount(member));
    }
  }

  headerOf(member: string): string | undefined {
    return this.source.columns.get(member)?.header;
  }

  text(member: string): string | undefined {
    return this.attempt(() => this.value(member)?.toString());
  }

  amount(member: string): Micros {
    const sumOf = (indexes: number[]): Micros =>
      indexes.reduce((sum, index) => sum + (this.amountAt(member, index) ?? 0n), 0n);
    return sumOf(this.rows.summaries.slice(-1)) || sumOf(this.rows.lines);
  }

  attempt<Result>(read: () => Result): Result | undefined {
    const result = orFault(read);
    if (!(result instanceof FileFault)) return result;
    this.faultAt(result);
    return undefined;
  }

  /** A cell is reported once, for the first thing that is wrong with it. */
  private faultAt(fault: FileFault): void {
    const cell = `${fault.row} ${fault.column}`;
    if (this.faultyCells?.has(cell)) return;
    (this.faultyCells ??= new Set()).add(cell);
    this.faults.push(fault.toRemark());
  }

  private lacks(member: string, index: number): undefined {
    const row = this.source.table.rowNumbers[index];
    this.faultAt(new FileFault(`The line has no ${member}.`, row, this.headerOf(member)));
  }

  /** Some exports give an order's members on its first row, and others on every row. */
  private value(member: string): Value {
    const written = this.source.columns.get(member)?.cells;
    let first: { index: number; value: Value } | undefined;
    for (const index of this.indexes) {
      if (first && written?.[index] === written?.[first.index]) continue;
      const value = this.source.cells.value(member, index);
      // One line that needs shipping is enough.
      if (member === 'requiresShipping' && value) return true;
      if (value !== undefined) first ??= { index, value };
    }
    return first?.value;
  }

  /** An amount of the whole order. Its other rows repeat it, or have nothing, or a zero. */
  private ownAmount(name: AmountName): Micros | undefined {
    let own: Micros | undefined;
    for (const index of this.indexes) {
      const amount = this.source.cells.amount(name, index, this.draft);
      if (amount && this.rows.summaries.includes(index)) return amount;
      if (own && amount && amount !== own) {
        const header = this.headerOf(name) ?? name;
        const detail = `The order's rows differ in ${name}. If that is a line's, give ${flagForLines(name, header)}`;
        throw new FileFault(detail, this.source.table.rowNumbers[index], header);
      }
      if (!own) own = amount ?? own;
    }
    return own;
  }

  private line(index: number): DraftLine {
    const { cells, columns, optionMembers } = this.source;
    const value = (member: string): Value => this.attempt(() => cells.value(member, index));
    const [sku, name] = [value('sku'), value('name')] as (string | undefined)[];
    const qty = Number(value('qty') ?? this.lacks('qty', index));
    const priceMember = columns.has('price') ? 'price' : 'lineTotal';
    const given = this.amountAt(priceMember, index) ?? this.lacks(priceMember, index) ?? 0n;
    const price = priceMember === 'price' ? given : unitPrice(given, qty);

    const line: DraftLine = { sku, name, qty, price: decimalOf(price) };
    const discount = columns.has('lineDiscount') && this.amountAt('lineDiscount', index);
    if (discount) line.discountAmount = decimalOf(discount);
    if (optionMembers.length > 0) {
      line.options = lineOptions(
        optionMembers.flatMap((member): [string, string][] => {
          const text = value(member)?.toString();
          if (text === undefined) return [];
          return member === 'options' ? optionsIn(text) : [[member.slice('options.'.length), text]];
        }),
      );
    }
    return line;
  }

  private amountAt(member: string, index: number): Micros | undefined {
    return this.attempt(() => this.source.cells.amount(member, index, this.draft));
  }
}
