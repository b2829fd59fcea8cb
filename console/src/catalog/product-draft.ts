import { textOf } from '../api/pointer';
import type { Product } from '../api/types';

export const LIMITS = {
  qtyStep: 'Sold in steps of',
  minQty: 'Least in an order',
  maxQty: 'Most in an order',
  maxPerCustomer: 'Most for a customer',
};
export type Limit = keyof typeof LIMITS;

/** Three ways to say the same, of which the last one typed in is sent. */
export const STOCKS = { stock: 'Stock', stockDelta: 'Add or take away', available: 'Available' };
export type StockWay = keyof typeof STOCKS;

/** A list price or a special one, as typed. */
export type PriceRow = Partial<
  Record<'currency' | 'amount' | 'minQty' | 'group' | 'from' | 'until', string>
>;

/** A product as its form holds it. */
export interface ProductDraft extends Record<Limit | 'sku' | 'name', string> {
  stock: [way: StockWay, typed: string];
  active: boolean;
  backorder: boolean;
  prices: PriceRow[];
  specialPrices: PriceRow[];
}

export const NO_PRODUCT: Product = {
  sku: '',
  name: '',
  stock: null,
  reserved: 0,
  available: null,
  prices: {},
  active: true,
  backorder: false,
};

export function draftOf(product: Product): ProductDraft {
  const { sku, name, stock, active, backorder, prices, specialPrices = [] } = product;
  const limits = Object.keys(LIMITS).map((limit) => [limit, textOf(product[limit as Limit])]);
  return {
    ...{ sku, name, active, backorder },
    ...(Object.fromEntries(limits) as Record<Limit, string>),
    stock: ['stock', textOf(stock)],
    prices: Object.entries(prices).map(([currency, amount]) => ({ currency, amount })),
    specialPrices: specialPrices.map((price) => ({ ...price, minQty: textOf(price.minQty) })),
  };
}

const numberOf = (typed = ''): number | null => (typed === '' ? null : Number(typed));

/** What one of the stock's fields shows, given what was typed in any of them. */
export function stockAs(shown: StockWay, [way, typed]: ProductDraft['stock'], of: Product): string {
  if (shown === way) return typed;
  const offsets = { stock: 0, stockDelta: of.stock ?? 0, available: of.reserved };
  const given = numberOf(typed) ?? (way === 'stockDelta' ? 0 : null);
  if (given === null) return '';
  const value = Number((given + offsets[way] - offsets[shown]).toFixed(3));
  return shown === 'stockDelta' && value === 0 ? '' : String(value);
}

function membersOf(draft: ProductDraft): Record<string, unknown> {
  const { name, active, backorder, prices, specialPrices } = draft;
  const [way, typed] = draft.stock;
  return {
    ...{ name, active, backorder },
    ...Object.fromEntries(
      Object.keys(LIMITS).map((each) => [each, numberOf(draft[each as Limit])]),
    ),
    [way]: numberOf(typed),
    prices: Object.fromEntries(prices.map((row) => [row.currency!.toUpperCase(), row.amount])),
    specialPrices: specialPrices.map(({ minQty, from, until, ...row }) => ({
      ...row,
      minQty: numberOf(minQty),
      from: from ? new Date(from) : null,
      until: until ? new Date(until) : null,
    })),
  };
}

/** Only what was changed, so that the stock of a product that sold meanwhile is not set back. */
export function changesOf(draft: ProductDraft, product: Product): Record<string, unknown> {
  const before = membersOf(draftOf(product));
  const changed = Object.entries(membersOf(draft)).filter(
    ([member, value]) => JSON.stringify(value) !== JSON.stringify(before[member]),
  );
  const changes = Object.fromEntries(changed);
  if (changes.prices) {
    const removed = Object.keys(product.prices).map((currency) => [currency, null] as const);
    changes.prices = { ...Object.fromEntries(removed), ...changes.prices };
  }
  return changes;
}
