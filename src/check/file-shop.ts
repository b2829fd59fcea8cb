import { newProduct, type ProductChange } from '../catalog/import/product-change.js';
import type { ValidationChain } from '../chain/validation-chain.js';
import { keysOf } from '../domain/order-keys.js';
import type { Order } from '../domain/order.js';
import { Catalog, demandsOf, productKey, unitsOf } from '../domain/product.js';
import { exactQty } from '../domain/units.js';
import type { Verdict } from '../domain/verdict.js';
import { Purchases } from '../facts/customer-units.js';
import type { PastOrder } from '../facts/fact-kind.js';
import { sightingOf, type Sighting } from '../facts/velocity/sighting.js';
import { Replay } from '../replay/replay.js';

/** Stands in for the database: it remembers attempts, stock, purchases and references from order to order. */
export class FileShop {
  private readonly catalog?: Catalog;
  private readonly skuByVariantName = new Map<string, string>();
  private readonly attempts: Sighting[] = [];
  private readonly purchases = new Purchases();
  private readonly replay: Replay;
  private readonly liveReferences = new Set<string>();

  constructor(chain: ValidationChain, products?: ProductChange[]) {
    this.replay = new Replay(chain, () => [this.attempts]);
    this.catalog = products && new Catalog(products.map(newProduct));
    for (const { sku, variantName, active } of products ?? []) {
      const key = productKey(variantName ?? '');
      // A draft copy must not hide the live variant.
      if (key && (active !== false || !this.skuByVariantName.has(key)))
        this.skuByVariantName.set(key, sku);
    }
  }

  /** Whether an accepted or held order has this reference, for which the service answers 409. */
  isTaken({ reference }: Order): boolean {
    return reference !== undefined && this.liveReferences.has(reference);
  }

  /** Give it the orders oldest first. */
  async place(
    order: Order,
    createdAt: number | undefined,
  ): Promise<{ past: PastOrder; verdict: Verdict }> {
    for (const line of order.items) {
      line.sku ??= this.skuByVariantName.get(productKey(line.name ?? ''));
    }
    const { catalog } = this;
    const at = createdAt ?? Date.now();
    // Copies, so that the facts keep the stock which this order met.
    const products = catalog
      ? order.items.flatMap((line) => catalog.match(line)).map((product) => ({ ...product }))
      : null;
    const keys = keysOf(order);
    const limited = (products ?? [])
      .filter(({ maxPerCustomer }) => maxPerCustomer)
      .map(({ sku }) => productKey(sku));
    const boughtBefore = limited.length > 0 ? this.purchases.of(keys, limited) : [];
    const facts = {
      now: new Date(at).toISOString(),
      products,
      listed: [],
      velocity: [],
      boughtBefore,
    };
    // An order without a time is in no window.
    const attempt = sightingOf(at, createdAt === undefined ? {} : keys, order, facts);
    const past = Object.assign({ content: order, facts }, attempt);
    const { verdict } = await this.replay.judge(past);

    this.replay.pass(past);
    this.attempts.push(attempt);
    if (verdict.outcome === 'rejected') return { past, verdict };
    if (order.reference !== undefined) this.liveReferences.add(order.reference);
    if (limited.length > 0) {
      this.purchases.add(
        keys,
        unitsOf(order.items, catalog).filter(([key]) => limited.includes(key)),
      );
    }
    for (const { product, qty } of this.catalog ? demandsOf(order.items, this.catalog) : []) {
      if (product) product.reserved = exactQty(product.reserved + qty);
    }
    return { past, verdict };
  }
}
