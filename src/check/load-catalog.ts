import { type ProductChange, UnreadableCatalog } from '../catalog/import/product-change.js';
import { readCatalog } from '../catalog/import/read-catalog.js';
import { isCurrency } from '../domain/currency.js';
import { describeRemark, FileFault, quote } from '../files/file-fault.js';
import { asPair, unreadHeaders } from '../files/member-columns.js';
import { isObject } from '../http/validation/members.js';
import { CannotCheck } from './cannot-check.js';
import type { FileOrder } from './file-order.js';
import { about, readInput } from './input-files.js';
import type { LoadOptions } from './load-orders.js';

const SAMPLE = 200;

type Options = Pick<LoadOptions, 'charset' | 'decimal' | 'dates'> & { catalog?: string };

/** The products of `--catalog`. A price that names no currency is in `defaultCurrency`. */
export async function loadCatalog(
  { catalog: path, charset, decimal, dates }: Options,
  defaultCurrency: string,
  notes: Set<string>,
): Promise<ProductChange[] | undefined> {
  if (!path) {
    notes.add('Without --catalog, products, prices and stock are not checked.');
    return undefined;
  }
  try {
    const options = { defaultCurrency, charset, decimal, dates };
    const bytes = await about(path, () => readInput(path));
    const { changes, columns, warnings } = await readCatalog(bytes, options);
    const read = columns
      .filter(({ member }) => member)
      .map(asPair)
      .join(' ');
    const unread = unreadHeaders(columns).map(quote).join(', ');
    notes.add(
      `${path} is read as ${read}, with prices in ${defaultCurrency} unless it says otherwise.` +
        (unread && ` Not read: ${unread}.`),
    );
    const [first, ...more] = warnings
      .list()
      .filter(({ detail }) => !unread || !detail.includes(unread));
    if (first) notes.add(describeRemark(first, path) + (more[0] ? ' It has more warnings.' : ''));
    return [...changes.values()];
  } catch (error) {
    if (!(error instanceof UnreadableCatalog)) throw error;
    const lines = error.errors.slice(0, 10).map((fault) => describeRemark(fault, path));
    throw new CannotCheck(lines.join('\n'));
  }
}

/** A shop's catalogue seldom names its currency, but most of the shop's orders are in it. */
export function commonestCurrency(orders: readonly FileOrder[], fallback: string): string {
  const counts = new Map([[fallback, 0]]);
  const step = Math.ceil(orders.length / SAMPLE);
  for (const order of orders.filter((_, index) => index % step === 0)) {
    const currency = currencyOf(order) ?? fallback;
    counts.set(currency, (counts.get(currency) ?? 0) + 1);
  }
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0] ?? fallback;
}

function currencyOf(order: FileOrder): string | undefined {
  try {
    const { body } = order.read();
    const given = isObject(body) && typeof body.currency === 'string' ? body.currency : '';
    return isCurrency(given.toUpperCase()) ? given.toUpperCase() : undefined;
  } catch (error) {
    // It is reported when the order is judged.
    if (error instanceof FileFault) return undefined;
    throw error;
  }
}
