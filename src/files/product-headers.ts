// What catalogues and order exports alike call a product's members, the likeliest first.

export const SKU_HEADERS = [
  ...['sku', 'product sku', 'item sku', 'variant sku', 'sku code', 'stock code', 'product code'],
  ...['item code', 'article number', 'article no', 'part number', 'item number', 'item no'],
  ...['product id', 'item id'],
];

export const NAME_HEADERS = [
  ...['product name', 'item name', 'product title', 'name', 'title', 'product', 'item'],
  ...['item description', 'product description', 'description'],
];

export const PRICE_HEADERS = [
  ...['price', 'unit price', 'item price', 'product price', 'price each', 'price per unit'],
  ...['selling price', 'sales price', 'retail price', 'regular price'],
  ...['price inc vat', 'price incl vat', 'price ex vat', 'price excl vat'],
];
