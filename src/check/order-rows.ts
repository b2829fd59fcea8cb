import { TOTAL_LABEL } from '../files/footers.js';
import type { OrderTable } from './order-columns.js';

/** One order's rows, by their index in the table. */
export interface OrderRows {
  lines: number[];
  /** Those that speak of the whole order, and are no line of it. */
  summaries: number[];
}

function written({ columns }: OrderTable, member: string, index: number): string {
  return String(columns.get(member)?.cells[index] ?? '');
}

const priceOf = (source: OrderTable, index: number): string =>
  written(source, 'price', index) || written(source, 'lineTotal', index);

function hasProduct(source: OrderTable, index: number): boolean {
  const [sku, name] = [written(source, 'sku', index), written(source, 'name', index)];
  return (sku !== '' && !TOTAL_LABEL.test(sku)) || (name !== '' && !TOTAL_LABEL.test(name));
}

/** Rows that share a reference are one order, wherever they stand. One without is its own. */
export function groupRows(source: OrderTable, notes: Set<string>): number[][] {
  const groups = new Map<string | number, number[]>();
  const passedOver = new Map<string, number>();
  for (let index = 0; index < source.table.size; index++) {
    const reference = written(source, 'reference', index).replace(/^'|^null$/i, '');
    const reason = whyNoSale(source, index, reference);
    if (reason) {
      passedOver.set(reason, (passedOver.get(reason) ?? 0) + 1);
      continue;
    }
    const group = groups.get(reference || index);
    if (group) group.push(index);
    else groups.set(reference || index, [index]);
  }
  for (const [reason, count] of passedOver) {
    const rows = count === 1 ? '1 row was' : `${count.toLocaleString('en')} rows were`;
    notes.add(`${source.file}: ${rows} passed over as ${reason}.`);
  }
  // A copy drops the spare room that an array is given as it grows.
  return Array.from(groups.values(), (indexes) => indexes.slice());
}

function whyNoSale(source: OrderTable, index: number, reference: string): string | undefined {
  const { table, layout, columns } = source;
  if (table.brokenRows.has(index)) return undefined;
  const rule = layout.passesOver?.find(({ member, when }) =>
    when.test(written(source, member, index)),
  );
  if (rule || hasProduct(source, index)) return rule?.as;

  const isLabelled = [
    reference,
    written(source, 'sku', index),
    written(source, 'name', index),
  ].some((cell) => /^(\S+ )?(sub)?total:?$/i.test(cell) || TOTAL_LABEL.test(cell));
  const isBare = !written(source, 'qty', index) && !priceOf(source, index);
  const isLast = index === table.size - 1 && columns.has('reference');
  // A row that is cut short has a reference like any other's, and must be reported.
  if (reference === '') return isLabelled || isBare || isLast ? 'totals or remarks' : undefined;
  return /total/i.test(reference) || (isBare && /\s.*\s/.test(reference))
    ? 'totals or remarks'
    : undefined;
}

/** A row without a product sums its order up, unless it looks like a line that has lost its own. */
export function splitRows(source: OrderTable, indexes: number[]): OrderRows {
  const lines = indexes.length > 1 ? indexes.filter((index) => hasProduct(source, index)) : indexes;
  if (lines.length === indexes.length || lines.length === 0)
    return { lines: indexes, summaries: [] };

  const units = lines.reduce((sum, line) => sum + Number(written(source, 'qty', line)), 0);
  const isSummary = (index: number): boolean => {
    if (hasProduct(source, index)) return false;
    const isLabelled = written(source, 'sku', index) || written(source, 'name', index);
    if (source.layout.hasSummaryRows || isLabelled) return true;
    const qty = written(source, 'qty', index);
    return !priceOf(source, index) && (qty === '' || Number(qty) === units);
  };
  return {
    lines: indexes.filter((index) => !isSummary(index)),
    summaries: indexes.filter(isSummary),
  };
}
