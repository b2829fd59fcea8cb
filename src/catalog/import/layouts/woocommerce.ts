import { productKey } from '../../../domain/product.js';
import { quote } from '../../../files/file-fault.js';
import type { CatalogLayout } from '../catalog-layout.js';
import type { ProductCells } from '../product-cells.js';
import type { ProductRow } from '../product-change.js';
import { readProduct, sharedStock } from '../product-row.js';

/** A row for each product, and for each variation one that names its parent. */
export const wooCommerce: CatalogLayout = {
  name: 'WooCommerce',
  marks: [
    ['Regular price', 'In stock?'],
    ['Type', 'Sale price', 'Backorders allowed?', 'Parent'],
  ],
  unless: ['Price'],
  headers: {
    id: ['ID'],
    type: ['Type'],
    active: ['Published'],
    saleStarts: ['Date sale price starts'],
    saleEnds: ['Date sale price ends'],
    inStock: ['In stock?'],
    backorder: ['Backorders allowed?'],
    price: ['Regular price'],
    parent: ['Parent'],
  },
  // 1 is published, 0 private, -1 a draft and 2 pending review.
  words: { active: { '-1': false, '2': false }, backorder: { notify: true } },
  blanks: { stock: /^parent$/i },

  open(cells) {
    // A `Parent` cell holds `id:12`, or a SKU.
    const parents = new Map<string, number>();
    for (const index of cells.table.rowNumbers.keys()) {
      if (!/variable/i.test(cells.written('type', index))) continue;
      parents.set(`id:${cells.written('id', index)}`, index);
      parents.set(productKey(cells.written('sku', index)), index);
    }

    return (index) => {
      const type = cells.text('type', index) ?? '';
      // These only hold other rows together, and cannot be bought themselves.
      if (/variable|grouped/i.test(type)) return undefined;
      const product = withLastingSale(readProduct(cells, index));
      const parent = parents.get(productKey(cells.code('parent', index) ?? '\0'));
      if (parent !== undefined) {
        product.name ??= cells.text('name', parent);
        if (cells.flag('active', parent) === false) product.active = false;
      }
      if (/external/i.test(type)) {
        cells.warn('external', 'type', index, 'It is sold on another site, so it is inactive.');
        product.active = false;
      } else if (cells.columns.has('price') && Object.keys(product.prices).length === 0) {
        const detail = 'WooCommerce does not sell a product without a price, so it is inactive.';
        cells.warn('unpriced', 'price', index, detail);
        product.active = false;
      }
      const id = cells.code('id', index);
      product.identity = id === undefined ? product.name : `woo ${id}`;
      return product.stock === undefined
        ? { ...product, ...supply(cells, index, parent) }
        : product;
    };
  },
};

/** A sale price without dates is simply the price. */
function withLastingSale(product: ProductRow): ProductRow {
  const { currency = '', amount, from, until } = product.sale ?? {};
  if (!amount || from || until) return product;
  return { ...product, prices: { [currency]: amount }, sale: { currency } };
}

/** For a row with no stock of its own. */
function supply(cells: ProductCells, index: number, parent?: number): Partial<ProductRow> {
  const shared = parent === undefined ? undefined : sharedStock(cells, index, parent);
  if (parent !== undefined && shared !== undefined) {
    return { stock: shared, backorder: cells.flag('backorder', parent) };
  }
  if (/^parent$/i.test(cells.written('stock', index))) {
    const name = quote(cells.text('parent', index) ?? '');
    cells.warn('orphan', 'stock', index, `The stock of its parent ${name} is not given.`);
    return { backorder: undefined };
  }
  const hasStock = cells.columns.has('stock');
  if (/^backorder$/i.test(cells.written('inStock', index))) {
    return { stock: hasStock ? 0 : undefined, backorder: true };
  }
  if (cells.flag('inStock', index) === false) return { stock: 0, backorder: false };
  return { stock: hasStock ? null : undefined };
}
