import { isObject } from '../http/validation/members.js';
import type { PlatformOrder } from './platform.js';
import { SHOPIFY } from './shopify.js';
import { WOOCOMMERCE } from './woocommerce.js';

/**
 * Reads JSON that is a platform's order, bare or under `order` as its API gives it.
 * @throws UnreadableInput
 */
export function readPlatformOrder(json: Record<string, unknown>): PlatformOrder | undefined {
  const order = isObject(json.order) ? json.order : json;
  return [SHOPIFY, WOOCOMMERCE].find((platform) => platform.recognises(order))?.read(order);
}
