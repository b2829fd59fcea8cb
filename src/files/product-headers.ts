import type { Header } from './layout.js';

// What catalogues and order exports alike call a product's members, the likeliest first.

export const SKU_HEADERS: Header[] = [
  ...['sku', 'product sku', 'item sku', 'variant sku', 'sku code'],
  /^(?!.*parent).*sku(code|id|no|number|#)?$/,
  ...['stock code', 'product code', 'product reference', 'item reference'],
  ...['item code', 'article number', 'article no', 'part number', 'item number', 'item no'],
];

/** A database's own ids, which stand in for a SKU only where there is nothing better. */
export const ID_HEADERS = ['product id', 'item id'];

export const NAME_HEADERS = [
  ...['product name', 'item name', 'product title', 'name', 'title', 'product', 'item'],
  ...['item description', 'product description', 'description'],
];

export const PRICE_HEADERS = [
  ...['price', 'unit price', 'item price', 'product price', 'price each', 'price per unit'],
  ...['selling price', 'sales price', 'retail price', 'regular price'],
  ...['price inc vat', 'price incl vat', 'price ex vat', 'price excl vat'],
];

/** One name for a variation in Square's catalogue and in its sales. An only one is `Regular`. */
export function withVariation(name?: string, variation?: string): string | undefined {
  return name && variation && !/^regular( price)?$/i.test(variation)
    ? `${name} - ${variation}`
    : name;
}
