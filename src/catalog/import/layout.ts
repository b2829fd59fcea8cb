import type { Table } from '../../files/table.js';
import type { ProductCells } from './product-cells.js';
import type { ProductChange } from './product-change.js';

/** A row's product. Where it has no SKU, `identity` is what a stable one is derived from. */
export interface ProductRow extends Omit<ProductChange, 'row' | 'sku'> {
  sku?: string;
  identity?: string;
}

/** Gives nothing for a row that is not a product for sale. Throws `FileFault`. */
export type RowReader = (index: number) => ProductRow | undefined;

/** One system's way of laying products out in a table. */
export interface Layout {
  /** The headers that each member may have, the likeliest first. */
  headers: Record<'sku' | 'name' | 'stock' | 'price', string[]> & Record<string, string[]>;
  fits(table: Table): boolean;
  open(table: Table, cells: ProductCells): RowReader;
}
