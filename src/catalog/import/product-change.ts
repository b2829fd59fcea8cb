import type { Amount } from '../../domain/money.js';
import { Problem } from '../../domain/problem.js';
import type { Product, SpecialPrice } from '../../domain/product.js';
import { describeRemark, type Remark } from '../../files/file-fault.js';
import type { ColumnUse } from '../../files/member-columns.js';
import { LIMITS } from '../product-terms.js';
import { PRODUCT_MEMBERS } from './product-members.js';

export type Limits = Partial<Record<(typeof LIMITS)[number], number | null>>;

/** What one row says of a product. What it leaves undefined stays as it was. */
export interface ProductChange {
  row: number;
  sku: string;
  name?: string;
  /** The name with the variant's options, which is what the shop's order exports call it. */
  variantName?: string;
  stock?: number | null;
  /** Prices in other currencies stay. */
  prices: Record<string, Amount>;
  active?: boolean;
  backorder?: boolean;
  /** `null` removes one. */
  limits?: Limits;
  /** Replaces them all. */
  specialPrices?: SpecialPrice[];
  /** Replaces the product's sale in that currency. Without an `amount`, there is none. */
  sale?: { currency: string; amount?: Amount; from?: string; until?: string };
}

/** A row's product. Where it has no SKU, `identity` is what a stable one is derived from. */
export interface ProductRow extends Omit<ProductChange, 'row' | 'sku'> {
  sku?: string;
  identity?: string;
}

/** A row's sale as a special price, if it has one. */
export function saleOf({ sale }: ProductChange): SpecialPrice[] {
  return sale?.amount === undefined ? [] : [{ ...sale, amount: sale.amount }];
}

/** The product that a row makes in an empty catalogue. */
export function newProduct(change: ProductChange): Product {
  const { sku, name = sku, stock = null, prices, active = true, backorder = false } = change;
  const product: Product = { sku, name, stock, reserved: 0, prices, active, backorder };
  for (const limit of LIMITS) product[limit] = change.limits?.[limit] ?? undefined;
  return { ...product, specialPrices: [...(change.specialPrices ?? []), ...saleOf(change)] };
}

/** A catalogue that cannot be imported, with what is wrong in it. */
export class UnreadableCatalog extends Problem {
  constructor(
    readonly errors: Remark[],
    columns: ColumnUse[],
  ) {
    const [first = ''] = errors.map((error) => describeRemark(error));
    super('invalid-import', `Nothing was imported. ${first[0]?.toUpperCase()}${first.slice(1)}`, {
      errors,
      columns,
      members: PRODUCT_MEMBERS.names,
    });
  }
}
