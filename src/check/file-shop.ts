import type { ProductChange } from '../catalog/import/product-change.js';
import type { ValidationChain } from '../chain/validation-chain.js';
import type { Facts } from '../domain/facts.js';
import { type KeyKind, keysOf } from '../domain/order-keys.js';
import type { Order } from '../domain/order.js';
import { Catalog, demandsOf, productKey } from '../domain/product.js';
import { AttemptLog, isExceeded, type VelocityLimit } from '../domain/velocity.js';
import type { Verdict } from '../domain/verdict.js';

/** Stands in for the database: it remembers attempts, stock and references from order to order. */
export class FileShop {
  private readonly catalog?: Catalog;
  private readonly skuByVariantName = new Map<string, string>();
  private readonly attempts = new AttemptLog();
  private readonly countedKinds: Set<KeyKind>;
  private readonly liveReferences = new Set<string>();

  constructor(
    private readonly chain: ValidationChain,
    products?: ProductChange[],
  ) {
    const limits = chain.policy.chain.flatMap(
      ({ options }) => (options.velocity ?? []) as VelocityLimit[],
    );
    this.countedKinds = new Set(limits.map(({ by }) => by));
    this.catalog =
      products &&
      new Catalog(
        products.map(
          ({ sku, name = sku, stock = null, prices, active = true, backorder = false }) => {
            return { sku, name, stock, reserved: 0, prices, active, backorder };
          },
        ),
      );
    for (const { sku, variantName } of products ?? []) {
      if (variantName) this.skuByVariantName.set(productKey(variantName), sku);
    }
  }

  /** Whether an accepted or held order has this reference, for which the service answers 409. */
  isTaken({ reference }: Order): boolean {
    return reference !== undefined && this.liveReferences.has(reference);
  }

  /** Give it the orders oldest first. */
  async place(order: Order, createdAt: number | undefined): Promise<Verdict> {
    for (const line of order.items) {
      line.sku ??= this.skuByVariantName.get(productKey(line.name ?? ''));
    }
    const attempt = createdAt === undefined ? undefined : { at: createdAt, keys: keysOf(order) };
    const facts: Facts = {
      now: new Date(createdAt ?? Date.now()),
      catalog: this.catalog,
      listed: () => Promise.resolve([]),
      exceeds: (limit) =>
        Promise.resolve(!!attempt && isExceeded(limit, this.attempts.count(limit, attempt))),
      payment: () => Promise.resolve(undefined),
      recall: () => Promise.reject(new Error('A file is checked without any outside service.')),
    };
    const verdict = await this.chain.validate(order, facts);

    if (attempt) this.attempts.add(attempt, this.countedKinds);
    if (verdict.outcome === 'rejected') return verdict;
    if (order.reference !== undefined) this.liveReferences.add(order.reference);
    for (const { product, qty } of this.catalog ? demandsOf(order.items, this.catalog) : []) {
      if (product) product.reserved += qty;
    }
    return verdict;
  }
}
