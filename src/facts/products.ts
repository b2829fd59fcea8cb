import type { Facts } from '../domain/facts.js';
import type { Order } from '../domain/order.js';
import { canSupply, Catalog, productKey, unitsOf, type Product } from '../domain/product.js';
import { exactQty } from '../domain/units.js';
import { BusyRows } from './busy-rows.js';
import type {
  Attempt,
  Confirmation,
  FactKind,
  Ledger,
  LockOptions,
  Reading,
  Replaying,
} from './fact-kind.js';

const MOST_REMEMBERED = 20_000;

/** The products that an order's lines match. The guess is that they are as they were last seen. */
export class Products implements FactKind {
  private readonly lastSeen = new Map<string, Product>();
  private readonly rows = new BusyRows('products');

  read(reading: Reading): Partial<Facts> | Promise<Partial<Facts>> {
    const guess = reading.mayGuess === 'all' && this.guess(reading.subject.order);
    if (!guess) return this.load(reading).then((products) => tell(products, reading));
    reading.guessed.push(this);
    return tell(guess, reading);
  }

  confirm(batch: readonly Attempt[], options: LockOptions): Confirmation<Product[]> | undefined {
    const keys = new Set<string>();
    for (const attempt of batch) {
      for (const [key] of attempt.stock) keys.add(key);
      for (const { sku } of this.guessOf(attempt)) keys.add(productKey(sku));
    }
    if (keys.size === 0) return undefined;
    return {
      query: this.rows.lock(keys, options),
      ledger: ({ rows }) => {
        const locked = new Map(rows.map((row) => [productKey(row.sku), row]));
        this.rows.note(keys, locked);
        return this.ledgerOf(locked);
      },
    };
  }

  replay({ past: { facts } }: Replaying): Partial<Facts> {
    return { catalog: facts.products === null ? undefined : new Catalog(facts.products) };
  }

  private guess({ items }: Order): Product[] | undefined {
    const products = new Set<Product>();
    const allUnits = items.reduce((sum, { qty }) => sum + Math.abs(qty), 0);
    for (const { sku } of items) {
      // A name may have come to mean several products, and a shortage must be told exactly.
      const key = productKey(sku ?? '');
      const product = this.rows.has(key) ? undefined : this.lastSeen.get(key);
      if (!product || !canSupply(product, allUnits)) return undefined;
      products.add(product);
    }
    return [...products];
  }

  private guessOf({ reading, recorded }: Attempt): Product[] {
    return (reading.guessed.includes(this) && recorded.products) || [];
  }

  private async load(reading: Reading): Promise<Product[]> {
    const { subject, inquiry } = reading;
    const { order, standing } = subject;
    const questions = order.items.map(({ sku, name = '' }) =>
      sku === undefined ? { name: productKey(name) } : { sku: productKey(sku) },
    );
    const { rows } = await inquiry.ask<Product[]>({ name: 'read_products', questions });
    const catalog = new Catalog(rows);
    const products = [...new Set(order.items.flatMap((line) => catalog.match(line)))];
    const own = new Map(standing?.reserved);
    const keys = [...products.map(({ sku }) => productKey(sku)), ...own.keys()];
    if (inquiry.willCommit && keys.some((key) => this.rows.has(key))) {
      await this.rows.untilFree(keys, inquiry);
      return this.load(reading);
    }
    if (this.lastSeen.size >= MOST_REMEMBERED) this.lastSeen.clear();
    for (const product of products) this.lastSeen.set(productKey(product.sku), product);
    return products.map((product) => besides(own.get(productKey(product.sku)), product));
  }

  private ledgerOf(locked: Map<string, Product>): Ledger {
    const present = ({ sku }: Product): Product | undefined => locked.get(productKey(sku));
    const isInStock = ([key, qty]: [string, number]): boolean =>
      locked.has(key) && (qty < 0 || canSupply(locked.get(key)!, qty));
    return {
      holds: (attempt) => {
        const { reading, isStored, stock } = attempt;
        const guess = this.guessOf(attempt);
        if (!guess.every((seen) => hasSameTerms(seen, present(seen)))) return false;
        // A refusal on a guess must not leave a shortage untold.
        const wanted =
          isStored || guess.length === 0
            ? stock
            : unitsOf(reading.subject.order.items, reading.facts.catalog);
        return wanted.every(isInStock);
      },
      admit: (attempt) => {
        const guess = this.guessOf(attempt);
        if (guess.length > 0) attempt.recorded.products = guess.map((seen) => present(seen)!);
        for (const [key, qty] of attempt.stock) {
          const product = locked.get(key)!;
          locked.set(key, { ...product, reserved: exactQty(product.reserved + qty) });
        }
      },
    };
  }
}

function tell(products: Product[], { recorded }: Reading): Partial<Facts> {
  recorded.products = products;
  return { catalog: new Catalog(products) };
}

/** An order's own units are available to it, even where the stock has since been set below them. */
function besides(ownQty: number | undefined, product: Product): Product {
  if (ownQty === undefined) return product;
  const reserved = Math.min(product.reserved, product.stock ?? Infinity);
  return { ...product, reserved: exactQty(reserved - ownQty) };
}

/** Whether all is the same but for the units. */
function hasSameTerms(seen: Product, present: Product | undefined): boolean {
  const names = Object.keys(seen) as (keyof Product)[];
  if (!present || Object.keys(present).length !== names.length) return false;
  const isSame = (one: unknown, other: unknown): boolean =>
    one === other || JSON.stringify(one) === JSON.stringify(other);
  return names.every(
    (name) => name === 'stock' || name === 'reserved' || isSame(seen[name], present[name]),
  );
}
