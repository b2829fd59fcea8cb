import type { MovedItem } from '../orders/order-status.js';
import type { OrderRequestDto } from '../orders/request/order-request.dto.js';

/** A shop platform that posts its orders to us. */
export interface Platform {
  name: 'shopify' | 'woocommerce';
  /** Holds the Base64 HMAC-SHA256 of the body. */
  signatureHeader: string;
  topicHeader: string;
  /** The topics whose body is a whole order. */
  topics: RegExp;
  /** Whether a cancelled order can come back to life. */
  reopens: boolean;
  /** Whether this is the unsigned call by which it tries a new URL. */
  isPing?(body: Buffer): boolean;
  /** Whether this JSON has the look of its orders. */
  recognises(json: Record<string, unknown>): boolean;
  /** A pure function. @throws UnreadableInput */
  read(json: unknown, topic?: string): PlatformOrder;
}

export interface PlatformOrder {
  /** As it was placed, whatever has been refunded since. */
  body: OrderRequestDto & { reference: string };
  state: 'draft' | 'open' | 'fulfilled' | 'cancelled';
  /** All that has shipped so far, and all that has been taken off the order. */
  shipped: MovedItem[];
  removed: MovedItem[];
  /** In ISO 8601. */
  createdAt?: string;
  updatedAt?: string;
}
