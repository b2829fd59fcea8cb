import type { Amount } from '../../domain/money.js';
import { DAY_MS } from '../../files/dates.js';
import { LIMITS } from '../product-terms.js';
import type { Price, ProductCells } from './product-cells.js';
import type { Limits, ProductRow } from './product-change.js';
import { readSpecialPrices } from './special-prices.js';

/** A row by the members that every table can have. */
export function readProduct(cells: ProductCells, index: number): ProductRow {
  const name = cells.text('name', index);
  const discontinued = cells.flag('discontinued', index);
  const prices = cells.listPrices(index);
  const salePrice = cells.price('salePrice', index, Object.keys(prices)[0]);
  return {
    sku: cells.code('sku', index),
    identity: name,
    name,
    stock: cells.quantity('stock', index),
    limits: readLimits(cells, index),
    prices,
    specialPrices: readSpecialPrices(cells.columns.get('specialPrices'), index),
    sale: cells.columns.has('salePrice') ? readSale(cells, index, salePrice, prices) : undefined,
    active: cells.flag('active', index) ?? (discontinued === undefined ? undefined : !discontinued),
    backorder: cells.flag('backorder', index),
  };
}

/** A sale at this price, between the row's dates. Without a price, the end of any sale. */
export function readSale(
  cells: ProductCells,
  index: number,
  price: Price | undefined,
  list: Record<string, Amount>,
): ProductRow['sale'] {
  if (!price) return { currency: Object.keys(list)[0] ?? cells.currency(index) };
  const [from, last] = [cells.date('saleStarts', index), cells.date('saleEnds', index)];
  // A sale that ends on a day lasts through that day.
  const until = last !== undefined && last % DAY_MS === 0 ? last + DAY_MS : last;
  if ((from ?? -Infinity) < (until ?? Infinity))
    return { ...price, from: iso(from), until: iso(until) };
  cells.warn('sale', 'saleEnds', index, 'The sale ends before it starts, so there is none.');
  return { currency: price.currency };
}

/** A parent's stock, for a variant that has none of its own. */
export function sharedStock(
  cells: ProductCells,
  index: number,
  parent: number,
): ProductRow['stock'] {
  const stock = cells.quantity('stock', parent);
  const detail = `Its parent's variations share a stock of ${stock}; here each has all of it.`;
  if (typeof stock === 'number') cells.warn('shared', 'stock', index, detail);
  return stock;
}

/** Systems write 0 where there is no limit. */
function readLimits(cells: ProductCells, index: number): Limits | undefined {
  let limits: Limits | undefined;
  for (const name of LIMITS) {
    const column = cells.columns.get(name);
    if (!column) continue;
    const limit = /^none$/i.test(cells.written(name, index)) ? null : cells.quantity(name, index);
    if (limit && limit < 0) throw column.fault(index, 'A limit cannot be negative.');
    if (limit !== undefined) (limits ??= {})[name] = limit || null;
  }
  return limits;
}

function iso(time: number | undefined): string | undefined {
  return time === undefined ? undefined : new Date(time).toISOString();
}
