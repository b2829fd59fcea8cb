import type { CatalogLayout } from '../catalog-layout.js';
import { changedBy } from '../price-change.js';
import { readProduct, readSale } from '../product-row.js';

/**
 * The back office's list of products, and its import template. "Unit price" is for a kilogram or a
 * litre, and "Wholesale price" is what the shop pays.
 */
export const prestaShop: CatalogLayout = {
  name: 'PrestaShop',
  marks: [
    [/^active01$/, /^pricetax(excl|incl)/, 'Final price'],
    [/^active01$/, 'Reference', 'Reference #'],
  ],
  headers: {
    id: ['Product ID', 'ID'],
    sku: ['Reference #', 'Reference'],
    active: ['Active (0/1)', 'Active', 'Status'],
    orderable: [/^availablefororder/],
    price: [/^pricetaxexcl/, 'Base price', /^pricetaxincl/, 'Final price'],
    discountAmount: ['Discount amount'],
    discountPercent: ['Discount percent'],
    saleStarts: [/^discountfrom/],
    saleEnds: [/^discountto/],
    stock: ['Quantity'],
    minQty: ['Minimal quantity'],
    backorder: ['Out of stock action', 'Action when out of stock', 'Out of stock'],
  },
  // 2 leaves backorders to the shop's setting, which as installed refuses them.
  words: {
    backorder: { '2': false },
    active: { enabled: true, disabled: false, active: true, inactive: false },
  },
  // Every product has a minimum, and 1 is none.
  blanks: { minQty: /^1$/ },

  open: (cells) => (index) => {
    const product = readProduct(cells, index);
    const id = cells.code('id', index);
    if (id) product.identity = `prestashop ${id}`;
    if (cells.flag('orderable', index) === false) product.active = false;

    const price = cells.price('price', index);
    if (price && (cells.columns.has('discountAmount') || cells.columns.has('discountPercent'))) {
      const amount = Number(cells.price('discountAmount', index)?.amount ?? 0);
      const percent = Number(cells.price('discountPercent', index)?.amount ?? 0);
      const reduced = changedBy(price, amount ? { amount: -amount } : { percent: -percent });
      product.sale = readSale(
        cells,
        index,
        amount || percent ? reduced : undefined,
        product.prices,
      );
    }
    return product;
  },
};
