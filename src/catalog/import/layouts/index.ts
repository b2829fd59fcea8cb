import type { CatalogLayout } from '../catalog-layout.js';
import { bigCommerce } from './bigcommerce.js';
import { magento } from './magento.js';
import { prestaShop } from './prestashop.js';
import { shopify } from './shopify.js';
import { square } from './square.js';
import { wooCommerce } from './woocommerce.js';

/** The first that fits a table reads it. */
export const SHOP_LAYOUTS: CatalogLayout[] = [
  shopify,
  wooCommerce,
  magento,
  prestaShop,
  bigCommerce,
  square,
];
