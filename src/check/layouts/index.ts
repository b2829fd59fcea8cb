import type { OrderLayout } from '../order-layout.js';
import { amazon } from './amazon.js';
import { ebay } from './ebay.js';
import { etsy } from './etsy.js';
import { shopify } from './shopify.js';
import { square } from './square.js';
import { wooCommerce } from './woocommerce.js';

/** The first that fits a table reads it. */
export const SHOP_LAYOUTS: OrderLayout[] = [shopify, etsy, amazon, ebay, square, wooCommerce];
