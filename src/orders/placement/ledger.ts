import { isDeepStrictEqual } from 'node:util';
import { KEY_KINDS } from '../../domain/order-keys.js';
import { canSupply, productKey, type Product } from '../../domain/product.js';
import { isExceeded, type AttemptLog } from '../../domain/velocity.js';
import { claimOn, type Holders } from '../intake/claims.js';
import { matchesOf, type ListRows } from '../intake/list-matches.js';
import { logOf, type Sightings } from '../intake/sightings.js';
import { claimsOf, type Attempt } from './attempt.js';

/** What `lock_facts` in the database answers. Only the lists can change before the commit. */
export interface LockedFacts {
  products: Product[];
  listed: ListRows;
  holders: Holders;
  velocity: Sightings;
}

/** The locked facts of one batch, kept up to date as its attempts are admitted one by one. */
export class Ledger {
  readonly now: Date;
  private readonly products: Map<string, Product>;
  private readonly listed: ListRows;
  private readonly taken: Set<string>;
  private readonly attempts: AttemptLog;

  constructor({ products, listed, holders, velocity }: LockedFacts) {
    this.now = new Date(velocity.at);
    this.products = new Map(products.map((product) => [productKey(product.sku), product]));
    this.listed = listed;
    this.taken = new Set(Object.keys(holders));
    this.attempts = logOf(velocity);
  }

  /**
   * Gives the attempt with its counts brought up to date, or nothing if a fact that its verdict
   * rests on has changed. It judges nothing itself: such an order goes back to the handlers.
   */
  admit(attempt: Attempt): Attempt | undefined {
    const { idempotency, keys, facts, placement } = attempt;
    const claims = claimsOf(attempt);
    if (claims.some((claim) => this.taken.has(claim))) return undefined;

    const products = this.confirmedProducts(attempt);
    if (!products) return undefined;

    const sighting = { at: this.now.getTime(), keys };
    const velocity: typeof facts.velocity = [];
    for (const told of facts.velocity) {
      const count = this.attempts.count(told, sighting);
      if (isExceeded(told, count) !== isExceeded(told, told.count)) return undefined;
      velocity.push({ ...told, count });
    }

    const wanted: [Product, number][] = [];
    for (const [key, qty] of placement?.reservations ?? []) {
      const product = this.products.get(key);
      if (!product || !canSupply(product, qty)) return undefined;
      wanted.push([product, qty]);
    }

    for (const [product, qty] of wanted) product.reserved += qty;
    // A refused attempt keeps its idempotency key, and leaves its reference free.
    if (idempotency) this.taken.add(claimOn.idempotencyKey(idempotency.scopedKey));
    if (placement) for (const claim of claims) this.taken.add(claim);
    this.attempts.add(sighting, KEY_KINDS);
    return { ...attempt, facts: { ...facts, products, velocity } };
  }

  /** The products to record, or nothing if the facts were guessed and the guess was wrong. */
  private confirmedProducts({ facts, guessed }: Attempt): Product[] | undefined {
    if (!guessed) return facts.products;
    if (matchesOf(guessed, this.listed).length > 0) return undefined;
    const confirmed: Product[] = [];
    for (const { sku, active, prices } of facts.products) {
      const product = this.products.get(productKey(sku));
      if (product?.active !== active || !isDeepStrictEqual(product.prices, prices))
        return undefined;
      confirmed.push({ ...product });
    }
    return confirmed;
  }
}
