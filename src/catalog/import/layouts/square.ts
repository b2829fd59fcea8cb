import { withVariation } from '../../../files/product-headers.js';
import type { CatalogLayout } from '../catalog-layout.js';
import { readProduct } from '../product-row.js';

/** The item library: a row for each variation, and columns for each location. */
export const square: CatalogLayout = {
  name: 'Square',
  marks: [
    ['Item Name'],
    ['Variation Name'],
    ['Token', 'Reference Handle', /^(current|new)quantity/],
  ],
  headers: {
    token: ['Token'],
    name: ['Item Name'],
    variation: ['Variation Name'],
    stock: [{ every: /^currentquantity/ }],
    salePrice: ['Online Sale Price'],
    discontinued: ['Archived'],
    sellable: ['Sellable'],
  },
  // The cashier types the price in.
  blanks: { price: /^variable$/i },

  open: (cells) => (index) => {
    const product = readProduct(cells, index);
    const name = withVariation(product.name, cells.text('variation', index));
    const token = cells.code('token', index);
    if (product.stock === undefined && cells.columns.has('stock')) product.stock = null;
    if (cells.flag('sellable', index) === false) product.active = false;
    return { ...product, name, identity: token ? `square ${token}` : name };
  },
};
