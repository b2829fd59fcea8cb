import type { Amount } from '../../domain/money.js';
import { Problem } from '../../domain/problem.js';
import { describeRemark, type Remark } from '../../files/file-fault.js';
import type { ColumnUse } from '../../files/member-columns.js';
import { PRODUCT_MEMBERS } from './product-members.js';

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
  /** Replaces the product's sale in that currency. Without an `amount`, there is none. */
  sale?: { currency: string; amount?: Amount; from?: string; until?: string };
}

/** A row's product. Where it has no SKU, `identity` is what a stable one is derived from. */
export interface ProductRow extends Omit<ProductChange, 'row' | 'sku'> {
  sku?: string;
  identity?: string;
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
