import type { Layout } from '../../files/layout.js';
import type { ProductCells, Spelling } from './product-cells.js';
import type { ProductRow } from './product-change.js';

/** Gives nothing for a row that is not a product for sale. Throws `FileFault`. */
export type RowReader = (index: number) => ProductRow | undefined;

/** A shop system's export of products. */
export interface CatalogLayout extends Layout, Spelling {
  /** For what the headers cannot say. Without it, each row is `readProduct(cells, index)`. */
  open?(cells: ProductCells): RowReader;
}

/** How a sale price says that there is no sale: by a zero, or a dash. */
export const NO_SALE = /^(\D{0,3}0+([.,]0*)?\D{0,4}|[-–—]|n\/a)$/i;
