import type { Issue } from '../../domain/finding.js';
import { abs, formatAmount, minorUnit, toMicros, type Micros } from '../../domain/money.js';
import type { Order } from '../../domain/order.js';
import type { Demand, Product, SpecialPrice } from '../../domain/product.js';

/** Is each line's price the list price, or a special one that applies? */
export function checkPrices(
  order: Order,
  { product, qty, lineIndexes }: Demand,
  tolerance: number,
  now: Date,
): Issue[] {
  const { items, currency } = order;
  const listed = product?.prices[currency];
  const doubtful = lineIndexes.filter((index) => items[index]!.price !== listed);
  if (!product || doubtful.length === 0) return [];

  const prices = pricesFor(product, order, qty, now);
  if (prices.length === 0 && Object.keys(product.prices).length === 0) return [];
  const slack = BigInt(tolerance) * minorUnit(currency);
  const suggestion = prices.length > 0 ? formatAmount(prices.reduce(lower), currency) : undefined;
  return doubtful.flatMap((index) => {
    const { sku, name, price } = items[index]!;
    const given = toMicros(price);
    if (prices.some((right) => abs(right - given) <= slack)) return [];
    const detail = suggestion
      ? `"${sku ?? name}" costs ${suggestion} ${currency}, not ${price}.`
      : `"${sku ?? name}" has no price in ${currency}.`;
    return {
      code: 'inventory.price_mismatch',
      pointer: `#/items/${index}/price`,
      detail,
      suggestion,
    };
  });
}

function pricesFor(
  product: Product,
  { currency, customer }: Order,
  qty: number,
  now: Date,
): Micros[] {
  const applies = ({ minQty = 0, group, from, until, ...price }: SpecialPrice): boolean =>
    price.currency === currency &&
    qty >= minQty &&
    (!group || group.toLowerCase() === customer?.group?.toLowerCase()) &&
    (!from || Date.parse(from) <= now.getTime()) &&
    (!until || now.getTime() < Date.parse(until));
  const amounts = product.specialPrices?.filter(applies).map(({ amount }) => amount) ?? [];
  const listed = product.prices[currency];
  if (typeof listed === 'string') amounts.push(listed);
  return amounts.map(toMicros);
}

function lower(one: Micros, other: Micros): Micros {
  return other < one ? other : one;
}
