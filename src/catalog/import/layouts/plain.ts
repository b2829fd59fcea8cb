import {
  ID_HEADERS,
  NAME_HEADERS,
  PRICE_HEADERS,
  SKU_HEADERS,
} from '../../../files/product-headers.js';
import { type CatalogLayout, NO_SALE } from '../catalog-layout.js';

/** Ordergate's own columns, and the everyday names for them. */
export const plain: CatalogLayout = {
  name: 'plain',
  marks: [],
  headers: {
    sku: [...SKU_HEADERS, 'reference', 'reference #', 'ref', ...ID_HEADERS, 'code'],
    name: NAME_HEADERS,
    stock: [
      ...['stock', 'on hand', 'stock on hand', 'qty on hand', 'quantity on hand', 'stock quantity'],
      ...['stock qty', 'stock level', 'units in stock', 'inventory', 'inventory quantity'],
      ...['quantity available', 'qty available', 'available quantity', 'available stock'],
      ...['quantity in stock', 'qty in stock', 'current stock', 'quantity', 'qty'],
    ],
    price: PRICE_HEADERS,
    currency: ['currency', 'currency code'],
    active: ['active', 'is active', 'enabled', 'published'],
    backorder: ['backorder', 'backorders', 'allow backorder', 'backorders allowed'],
    salePrice: ['sale price', 'special price'],
    saleStarts: ['sale starts', 'sale start', 'sale start date', 'sale from'],
    saleEnds: ['sale ends', 'sale end', 'sale end date', 'sale until', 'sale to'],
    qtyStep: ['qty step', 'quantity step', 'order multiple'],
    minQty: ['min qty', 'minimum order quantity', 'min order quantity', 'min order qty', 'moq'],
    maxQty: ['max qty', 'maximum order quantity', 'max order quantity', 'max order qty'],
    maxPerCustomer: ['max per customer', 'limit per customer'],
  },
  words: {
    // A translated WooCommerce export comes here through `map`, with its -1 and its `notify`.
    active: {
      active: true,
      inactive: false,
      enabled: true,
      disabled: false,
      draft: false,
      archived: false,
      '-1': false,
    },
    backorder: { notify: true },
  },
  blanks: { salePrice: NO_SALE },
};
