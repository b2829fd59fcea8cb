import type { CatalogLayout } from '../catalog-layout.js';
import type { ProductCells } from '../product-cells.js';
import type { Limits } from '../product-change.js';
import { readProduct } from '../product-row.js';

const AS_INSTALLED = { minQty: 1, maxQty: 10_000 };

/** A row for each product, and one more for each store view that words it differently. */
export const magento: CatalogLayout = {
  name: 'Magento',
  marks: [
    ['sku'],
    ['store_view_code', 'attribute_set_code', 'product_online', 'use_config_manage_stock'],
  ],
  // Each member's header in Magento 2, then in Magento 1.
  headers: {
    storeView: ['store_view_code', '_store'],
    type: ['product_type', '_type'],
    active: ['product_online', 'status'],
    salePrice: ['special_price'],
    saleStarts: ['special_price_from_date', 'special_from_date'],
    saleEnds: ['special_price_to_date', 'special_to_date'],
    // These show whether the day or the month comes first.
    createdAt: ['created_at'],
    updatedAt: ['updated_at'],
    stock: ['qty'],
    inStock: ['is_in_stock'],
    tracked: ['manage_stock'],
    trackedByDefault: ['use_config_manage_stock'],
    backorder: ['allow_backorders', 'backorders'],
    backorderByDefault: ['use_config_backorders'],
    minQty: ['min_cart_qty', 'min_sale_qty'],
    minQtyByDefault: ['use_config_min_sale_qty'],
    maxQty: ['max_cart_qty', 'max_sale_qty'],
    maxQtyByDefault: ['use_config_max_sale_qty'],
    qtyStep: ['qty_increments'],
    hasStep: ['enable_qty_increments'],
    isByWeight: ['is_qty_decimal'],
  },
  words: {
    active: { '2': false, enabled: true, disabled: false },
    // 2 also tells the shopper.
    backorder: { '2': true },
  },

  open(cells) {
    const inDefaultView = new Set<string>();
    for (const index of cells.table.rowNumbers.keys()) {
      if (!cells.written('storeView', index)) inDefaultView.add(cells.written('sku', index));
    }

    return (index) => {
      const sku = cells.written('sku', index);
      const type = cells.written('type', index);
      // A row with no SKU and no name carries further images or categories of the one above.
      if (!sku && !cells.written('name', index)) return undefined;
      if (cells.written('storeView', index) && inDefaultView.has(sku)) return undefined;
      if (/configurable|grouped/i.test(type)) return undefined;

      const product = readProduct(cells, index);
      product.limits = ownLimits(cells, index, product.limits);
      // A bundle's price and stock are those of the parts that the shopper picks.
      if (/bundle/i.test(type)) return { ...product, prices: {}, sale: undefined, stock: null };
      // The shop's settings are not in the file. As installed, stock is tracked and not backordered.
      if (cells.flag('backorderByDefault', index)) product.backorder = false;
      if (cells.flag('tracked', index) === false && !cells.flag('trackedByDefault', index)) {
        return { ...product, stock: null };
      }
      if (cells.flag('inStock', index) !== false) return product;
      return { ...product, stock: Math.min(product.stock ?? 0, 0), backorder: false };
    };
  },
};

/** The export has a figure for each limit, whether or not the product uses it. */
function ownLimits(cells: ProductCells, index: number, given: Limits = {}): Limits {
  const limits = { ...given };
  for (const name of ['minQty', 'maxQty'] as const) {
    if (cells.flag(`${name}ByDefault`, index)) delete limits[name];
    else if (limits[name] === AS_INSTALLED[name]) limits[name] = null;
  }
  if (!cells.flag('hasStep', index) || !limits.qtyStep) {
    limits.qtyStep = cells.flag('isByWeight', index) ? 0.001 : undefined;
  }
  return limits;
}
