import { Injectable } from '@nestjs/common';
import { Batcher } from '../../database/batcher.js';
import { Database } from '../../database/database.js';
import type { ListMatch } from '../../domain/facts.js';
import type { OrderKeys } from '../../domain/order-keys.js';
import type { Order } from '../../domain/order.js';
import { Catalog, productKey, type Product } from '../../domain/product.js';
import { listKeysOf, type ListKeys } from '../../lists/list-keys.js';
import type { Holders } from './claims.js';
import { listsToRead, matchesOf, type ListRows } from './list-matches.js';
import { logOf, sightingsToRead, type Sightings, type VelocityQuestion } from './sightings.js';

const MAX_BATCH = 64;

interface Question {
  order: Order;
  listKeys: ListKeys;
  claims: string[];
}

/** What the database holds that bears on one order. */
export interface StoredFacts {
  products: Product[];
  listed: ListMatch[];
  holders: Holders;
}

interface Rows extends Omit<StoredFacts, 'listed'> {
  listed: ListRows;
}

/** Reads the facts of all waiting orders in one call, without a lock. */
@Injectable()
export class FactReader {
  private readonly reads = new Batcher((batch: Question[]) => this.readAll(batch), MAX_BATCH);
  private readonly counts = new Batcher(
    (batch: VelocityQuestion[]) => this.countAll(batch),
    MAX_BATCH,
  );

  constructor(private readonly database: Database) {}

  read(order: Order, keys: OrderKeys, claims: string[]): Promise<StoredFacts> {
    return this.reads.add({ order, listKeys: listKeysOf(order, keys), claims });
  }

  /** The count that this attempt would make. */
  count(question: VelocityQuestion): Promise<number> {
    return this.counts.add(question);
  }

  private async readAll(batch: Question[]): Promise<StoredFacts[]> {
    const skus = new Set<string>();
    const names = new Set<string>();
    for (const { order } of batch) {
      for (const { sku, name = '' } of order.items)
        (sku === undefined ? names : skus).add(productKey(sku ?? name));
    }
    const [{ rows }] = await this.query<[{ rows: Rows }]>(
      'SELECT ordergate.read_facts($1, $2, $3, $4, $5) AS rows',
      [
        [...skus],
        [...names],
        ...listsToRead(batch.map(({ listKeys }) => listKeys)),
        batch.flatMap(({ claims }) => claims),
      ],
    );
    // A product may have been found by its SKU and by its name too.
    const catalog = new Catalog(
      new Map(rows.products.map((product) => [product.sku, product])).values(),
    );
    return batch.map(({ order, listKeys }) => ({
      products: [...new Set(order.items.flatMap((line) => catalog.match(line)))],
      listed: matchesOf(listKeys, rows.listed),
      holders: rows.holders,
    }));
  }

  private async countAll(batch: VelocityQuestion[]): Promise<number[]> {
    const [{ sightings }] = await this.query<[{ sightings: Sightings }]>(
      'SELECT ordergate.read_sightings($1) AS sightings',
      [sightingsToRead(batch)],
    );
    const log = logOf(sightings);
    return batch.map(({ limit, keys }) => log.count(limit, { at: sightings.at, keys }));
  }

  private query<Rows>(text: string, values: unknown[]): Promise<Rows> {
    return this.database.pipeline.use((session) => session.query<Rows>(text, values));
  }
}
