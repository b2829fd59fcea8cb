import { isPrintableAscii } from './address/text.js';
import type { Amount } from './money.js';
import type { Order, OrderLine } from './order.js';
import { exactQty, type Units } from './units.js';

export interface Product {
  sku: string;
  name: string;
  /** On hand; `null` when it is not tracked. */
  stock: number | null;
  /** Promised to orders that are accepted or held. */
  reserved: number;
  prices: Record<string, Amount>;
  active: boolean;
  backorder: boolean;
  /** A line's quantity is a multiple of this; of 1 if absent. */
  qtyStep?: number;
  /** For one order, over all its lines. */
  minQty?: number;
  maxQty?: number;
  /** Over all of one customer's orders that are not cancelled or rejected. */
  maxPerCustomer?: number;
  specialPrices?: SpecialPrice[];
}

/** A price that is right beside the list price, where all its conditions hold. */
export interface SpecialPrice {
  currency: string;
  amount: Amount;
  minQty?: number;
  group?: string;
  /** In ISO 8601 and UTC. `from` is inside the period, and `until` is not. */
  from?: string;
  until?: string;
}

/** SKUs and names match without regard to case, outer spaces, or how spaces and accents are encoded. */
export function productKey(skuOrName: string): string {
  const text = skuOrName.trim();
  const plain = isPrintableAscii(text) ? text : text.normalize('NFC').replace(/\p{Zs}/gu, ' ');
  return plain.toLowerCase();
}

export function availableOf({
  stock,
  reserved,
}: Pick<Product, 'stock' | 'reserved'>): number | null {
  return stock === null ? null : exactQty(stock - reserved);
}

/** The one stock rule: the handler applies it, and so does the commit under its lock. */
export function canSupply(product: Product, qty: number): boolean {
  return product.backorder || qty <= (availableOf(product) ?? Infinity);
}

/** Like the stock rule, it is applied by the handler and again by the commit. */
export function isOverCustomerLimit(product: Product, qty: number, boughtBefore = 0): boolean {
  return qty > 0 && exactQty(qty + boughtBefore) > (product.maxPerCustomer ?? Infinity);
}

export function isValidQuantity(qty: number, step = 1): boolean {
  return qty > 0 && exactQty(qty) === qty && Math.round(qty * 1000) % Math.round(step * 1000) === 0;
}

/** Some products, ready to be matched against order lines. */
export class Catalog {
  private readonly bySku = new Map<string, [Product]>();
  private byName?: Map<string, Product[]>;

  constructor(products: Iterable<Product>) {
    for (const product of products) this.bySku.set(productKey(product.sku), [product]);
  }

  /** The products that a line could mean. A SKU wins over a name. */
  match({ sku, name = '' }: OrderLine): readonly Product[] {
    const index = sku === undefined ? (this.byName ??= this.indexNames()) : this.bySku;
    return index.get(productKey(sku ?? name)) ?? [];
  }

  private indexNames(): Map<string, Product[]> {
    const byName = new Map<string, Product[]>();
    for (const [product] of this.bySku.values()) {
      const name = productKey(product.name);
      const namesakes = byName.get(name);
      if (namesakes) namesakes.push(product);
      else byName.set(name, [product]);
    }
    return byName;
  }
}

/** Gives each line that has only a name the SKU of the one product that it means. */
export function withSkus(order: Order, catalog: Catalog | undefined): Order {
  return withSkusOf(order, (line) => (line.sku ? undefined : catalog?.match(line)));
}

/** The same, and a SKU that the caller sent is spelt as in the catalogue. */
export function withCatalogSkus(order: Order, catalog: Catalog | undefined): Order {
  return withSkusOf(order, (line) => catalog?.match(line));
}

function withSkusOf(
  order: Order,
  match: (line: OrderLine) => readonly Product[] | undefined,
): Order {
  const items = order.items.map((line) => {
    const [product, namesake] = match(line) ?? [];
    return product && !namesake && product.sku !== line.sku ? { ...line, sku: product.sku } : line;
  });
  return items.every((line, index) => line === order.items[index]) ? order : { ...order, items };
}

/** All that an order asks of one product, over however many lines. */
export interface Demand {
  /** Absent when the lines match no product, or several. */
  product?: Product;
  label: string;
  lineIndexes: number[];
  /** The sum of the valid quantities. */
  qty: number;
}

export function demandsOf(lines: readonly OrderLine[], catalog: Catalog | undefined): Demand[] {
  const demands = new Map<Product | string, Demand>();
  lines.forEach((line, index) => {
    const matches = catalog?.match(line) ?? [];
    const product = matches.length === 1 ? matches[0] : undefined;
    const label = line.sku ?? line.name ?? '';
    const identity = product ?? `${line.sku === undefined ? 'name' : 'sku'}:${productKey(label)}`;
    const demand = demands.get(identity) ?? { product, label, lineIndexes: [], qty: 0 };
    demand.lineIndexes.push(index);
    if (isValidQuantity(line.qty, product?.qtyStep)) demand.qty = exactQty(demand.qty + line.qty);
    demands.set(identity, demand);
  });
  return [...demands.values()];
}

/** What the lines ask of each product in the catalogue. */
export function unitsOf(lines: readonly OrderLine[], catalog: Catalog | undefined): Units {
  const units: Units = [];
  for (const { product, qty } of demandsOf(lines, catalog)) {
    if (product) units.push([productKey(product.sku), qty]);
  }
  return units;
}
