import { randomBytes } from 'node:crypto';
import type { EntityManager } from 'typeorm';
import { productKey } from '../../domain/product.js';
import { type ProductChange, saleOf } from './product-change.js';

const BATCH = 5000;
const COLUMNS = `key text COLLATE "C", sku text, name text, name_key text COLLATE "C",
  has_stock boolean, stock numeric, is_available boolean, prices jsonb, active boolean,
  backorder boolean, limits jsonb, special_prices jsonb, sale_currency text, sale jsonb`;

const IS_NEW = 'NOT EXISTS (SELECT FROM ordergate.products p WHERE p.key = s.key)';

const limit = (name: string, column: string): string =>
  `CASE WHEN s.limits ? '${name}' THEN (s.limits ->> '${name}')::numeric ELSE p.${column} END`;

/** A sale is a special price for everyone, at any quantity. The file's replaces the product's. */
const SPECIAL_PRICES_KEPT = `CASE WHEN s.sale_currency IS NOT NULL AND p.special_prices IS NOT NULL
  THEN jsonb_path_query_array(p.special_prices,
    '$[*] ? (@.currency != $currency || exists(@.group) || exists(@.minQty))',
    jsonb_build_object('currency', s.sale_currency))
  ELSE p.special_prices END`;

/** Each column that an import writes, from the file's row `s` and the product `p`, if there is one. */
const WRITTEN = {
  sku: 's.sku',
  name: 'coalesce(s.name, p.name)',
  name_key: 'coalesce(s.name_key, p.name_key)',
  stock: `CASE WHEN NOT s.has_stock THEN p.stock
    WHEN s.is_available THEN s.stock + coalesce(p.reserved, 0) ELSE s.stock END`,
  prices: `coalesce(p.prices, '{}') || s.prices`,
  active: 'coalesce(s.active, p.active, true)',
  backorder: 'coalesce(s.backorder, p.backorder, false)',
  qty_step: limit('qtyStep', 'qty_step'),
  min_qty: limit('minQty', 'min_qty'),
  max_qty: limit('maxQty', 'max_qty'),
  max_per_customer: limit('maxPerCustomer', 'max_per_customer'),
  special_prices: `nullif(coalesce(s.special_prices, ${SPECIAL_PRICES_KEPT}, '[]') || s.sale, '[]')`,
};

const NAMES = Object.keys(WRITTEN).join(', ');
const columnsOf = (table: string): string => NAMES.replace(/\w+/g, `${table}.$&`);
const AFTER = `LATERAL (SELECT ${Object.values(WRITTEN).join(', ')}) after (${NAMES})`;

/** The products that the file would change, each as it would then be. */
const changedBy = (staged: string): string => `
  SELECT p.key, after.* FROM ordergate.products p JOIN ${staged} s USING (key), ${AFTER}
  WHERE (${columnsOf('p')}) IS DISTINCT FROM (${columnsOf('after')})`;

export interface ImportCounts {
  created: number;
  updated: number;
}

/**
 * A file's products in a table of their own, so that the slow work is done before any product is
 * locked. The table is never committed. A temporary one would need a privilege that hosts withhold.
 */
export class StagedProducts {
  private constructor(
    private readonly manager: EntityManager,
    private readonly table: string,
  ) {}

  /** `manager` is a transaction's. */
  static async use<Result>(
    manager: EntityManager,
    changes: Map<string, ProductChange>,
    isAvailable: boolean,
    work: (staged: StagedProducts) => Promise<Result>,
  ): Promise<Result> {
    const table = `ordergate.staged_${randomBytes(8).toString('hex')}`;
    await manager.query('SET LOCAL jit = off');
    await manager.query("SET LOCAL work_mem = '64MB'");
    await manager.query(`CREATE UNLOGGED TABLE ${table} (${COLUMNS})`);
    const entries = [...changes];
    for (let start = 0; start < entries.length; start += BATCH) {
      await manager.query(
        `INSERT INTO ${table} SELECT * FROM json_to_recordset($1) s(${COLUMNS})`,
        [
          JSON.stringify(
            entries.slice(start, start + BATCH).map((entry) => toRecord(entry, isAvailable)),
          ),
        ],
      );
    }
    await manager.query(`ANALYZE ${table} (key)`);
    const result = await work(new StagedProducts(manager, table));
    await manager.query(`DROP TABLE ${table}`);
    return result;
  }

  /** The keys of new products that the file gives no name, no stock or no price. */
  async incompleteNewKeys(): Promise<string[]> {
    const [found] = await this.manager.query<{ keys: string[] | null }[]>(
      `SELECT json_agg(key) AS keys FROM ${this.table} s
       WHERE (name IS NULL OR NOT has_stock OR prices = '{}') AND ${IS_NEW}`,
    );
    return found?.keys ?? [];
  }

  /** The keys of products whose limits would leave no quantity to order. */
  async unorderableKeys(): Promise<string[]> {
    const [found] = await this.manager.query<{ keys: string[] | null }[]>(
      `SELECT json_agg(key) AS keys
       FROM ${this.table} s LEFT JOIN ordergate.products p USING (key), ${AFTER}
       WHERE s.limits IS NOT NULL AND least(after.max_qty, after.max_per_customer) <
         coalesce(after.qty_step, 1) * coalesce(ceil(after.min_qty / coalesce(after.qty_step, 1)), 1)`,
    );
    return found?.keys ?? [];
  }

  async count(): Promise<ImportCounts> {
    return {
      created: await this.rowsOf(`SELECT FROM ${this.table} s WHERE ${IS_NEW}`),
      updated: await this.rowsOf(changedBy(this.table)),
    };
  }

  /** New products come first, since no order can see them or wait for them. */
  async apply(): Promise<ImportCounts> {
    const created = await this.rowsOf(`
      INSERT INTO ordergate.products (key, ${NAMES})
      SELECT s.key, after.* FROM ${this.table} s LEFT JOIN ordergate.products p USING (key), ${AFTER}
      WHERE p.key IS NULL ORDER BY s.key
      ON CONFLICT DO NOTHING RETURNING 1`);
    // Orders lock their products in the same order, so neither can deadlock the other.
    const changed = `${this.table}_changed`;
    await this.manager.query(`CREATE UNLOGGED TABLE ${changed} AS
      ${changedBy(this.table)} ORDER BY p.key FOR NO KEY UPDATE OF p`);
    const updated = await this.rowsOf(`
      UPDATE ordergate.products p SET (${NAMES}) = (${columnsOf('c')})
      FROM ${changed} c WHERE p.key = c.key RETURNING 1`);
    await this.manager.query(`DROP TABLE ${changed}`);
    return { created, updated };
  }

  private async rowsOf(statement: string): Promise<number> {
    const [result] = await this.manager.query<{ count: number }[]>(
      `WITH touched AS (${statement}) SELECT count(*)::integer FROM touched`,
    );
    return result?.count ?? 0;
  }
}

function toRecord([key, change]: [string, ProductChange], isAvailable: boolean): object {
  const { sku, name, stock, prices, active, backorder, limits } = change;
  return {
    ...{ key, sku, name, stock, prices, active, backorder, limits },
    name_key: name && productKey(name),
    has_stock: stock !== undefined,
    is_available: isAvailable || undefined,
    special_prices: change.specialPrices,
    sale_currency: change.sale?.currency,
    sale: saleOf(change),
  };
}
