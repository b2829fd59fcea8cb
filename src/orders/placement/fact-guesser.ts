import { Injectable, Optional } from '@nestjs/common';
import type { Order } from '../../domain/order.js';
import type { Policy } from '../../domain/policy.js';
import { productKey, type Product } from '../../domain/product.js';
import { PaymentProvider } from '../../payments/payment-provider.js';
import type { StoredFacts } from '../intake/fact-reader.js';

const MOST_REMEMBERED = 20_000;

// The commit can check all that these rely on, and they ask nobody about a repeated request.
const SELF_CONTAINED = new Set([
  'InventoryCheck',
  'PaymentValidation',
  'FraudDetection',
  'AddressValidation',
  'CustomRules',
]);

/**
 * Saves most orders a round trip: they are new, on no list, and for products as last read. A guess
 * never refuses an order, and the commit checks it before it lets one in.
 */
@Injectable()
export class FactGuesser {
  private readonly products = new Map<string, Product>();

  constructor(@Optional() private readonly payments?: PaymentProvider) {}

  remember(stored: StoredFacts): StoredFacts {
    if (this.products.size >= MOST_REMEMBERED) this.products.clear();
    for (const product of stored.products) this.products.set(productKey(product.sku), product);
    return stored;
  }

  guess({ items }: Order, { chain }: Policy): StoredFacts | undefined {
    if (this.payments || !chain.every(({ handler }) => SELF_CONTAINED.has(handler)))
      return undefined;
    const products = new Set<Product>();
    for (const { sku } of items) {
      // A name may have come to mean several products.
      const product = sku && this.products.get(productKey(sku));
      if (!product) return undefined;
      products.add(product);
    }
    return { products: [...products], listed: [], holders: {} };
  }
}
