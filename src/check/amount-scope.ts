import { type AmountName, AMOUNTS, CHARGES } from '../domain/amounts.js';
import { FileFault, quote } from '../files/file-fault.js';
import { asPair } from '../files/member-columns.js';
import type { OrderCells } from './order-cells.js';
import type { OrderTable } from './order-columns.js';
import type { Reading } from './order-layout.js';
import { byLine } from './order-members.js';
import { splitRows } from './order-rows.js';
import { decimalOf } from './sums.js';

const SAYS_WHOSE = /order|cart|invoice|grand/i;

/** The flag that has an order's amount read as each line's. */
export function flagForLines(name: AmountName, header: string): string {
  // The price says what a line costs, so its total is left out.
  if (!CHARGES.includes(name)) return `--map ${name}=`;
  return `--map ${asPair({ member: byLine(name), header })}`;
}

/**
 * A header such as "Tax" does not say whether it is the line's or the order's. It is the line's if
 * orders' rows differ in it more often than unlike lines repeat it. Where a value is repeated
 * otherwise, it counts once, unless the order's total shows the reading that is returned for it.
 */
export function settleScopes(
  source: OrderTable,
  cells: OrderCells,
  groups: number[][],
  notes: Set<string>,
): Reading[] {
  const { columns } = source;
  const readings: Reading[] = [];
  for (const name of AMOUNTS) {
    const column = columns.get(name);
    if (!column || columns.isMapped(name) || (columns.has(byLine(name)) && name !== 'totalAmount'))
      continue;
    const { header } = column;
    if (SAYS_WHOSE.test(header) || !source.table.headers.includes(header)) continue;

    const { differing, repeated, repeatedOnUnlike } = tally(name, source, cells, groups);
    if (differing > repeatedOnUnlike) {
      columns.delete(name);
      if (CHARGES.includes(name)) columns.set(byLine(name), column);
      const so = CHARGES.includes(name)
        ? "is read as each line's"
        : "is not the order's, and is left out";
      notes.add(`${quote(header)} differs within orders, so it ${so}.`);
    } else if (repeated > 0) {
      readings.push({
        note: `Where the total shows it, a repeated ${quote(header)} is taken to be each line's.`,
        change: (_draft, order) => ({ [name]: decimalOf(order.amount(name)) }),
      });
      if (columns.has('totalAmount')) continue;
      notes.add(
        `${quote(header)} is repeated on an order's rows, and the file cannot tell whose it is. It counts ` +
          `once, as the order's. If it is each line's, give ${flagForLines(name, header)}.`,
      );
    }
  }
  return readings;
}

function tally(
  name: AmountName,
  source: OrderTable,
  cells: OrderCells,
  groups: number[][],
): Record<'differing' | 'repeated' | 'repeatedOnUnlike', number> {
  const counts = { differing: 0, repeated: 0, repeatedOnUnlike: 0 };
  const price = source.columns.has('price') ? 'price' : 'lineTotal';
  const valueOf = (index: number): bigint =>
    (cells.amount(price, index, {}) ?? 0n) *
    (price === 'price' ? BigInt(Math.round(Number(cells.value('qty', index) ?? 0) * 1000)) : 1n);
  for (const group of groups) {
    if (group.length === 1) continue;
    try {
      const lines = splitRows(source, group).lines.filter((index) => cells.amount(name, index, {}));
      if (lines.length < 2) continue;
      if (new Set(lines.map((index) => cells.amount(name, index, {}))).size > 1) {
        counts.differing++;
      } else {
        counts.repeated++;
        if (new Set(lines.map(valueOf)).size > 1) counts.repeatedOnUnlike++;
      }
    } catch (error) {
      // The order is reported when it is read.
      if (!(error instanceof FileFault)) throw error;
    }
  }
  return counts;
}
