import { randomBytes } from 'node:crypto';
import type { EntityManager } from 'typeorm';
import { productKey } from '../../domain/product.js';
import type { ProductChange } from './product-change.js';

const BATCH = 5000;
const COLUMNS = `key text COLLATE "C", sku text, name text, name_key text COLLATE "C",
  has_stock boolean, stock bigint, prices jsonb, active boolean, backorder boolean`;

const IS_NEW = 'NOT EXISTS (SELECT FROM ordergate.products p WHERE p.key = s.key)';

/** The products that the file would change, each as it would then be. */
const changedBy = (staged: string): string => `
  SELECT p.key, after.* FROM ordergate.products p JOIN ${staged} s USING (key),
  LATERAL (SELECT s.sku, coalesce(s.name, p.name) AS name,
    coalesce(s.name_key, p.name_key) AS name_key,
    CASE WHEN s.has_stock THEN s.stock ELSE p.stock END AS stock, p.prices || s.prices AS prices,
    coalesce(s.active, p.active) AS active, coalesce(s.backorder, p.backorder) AS backorder) after
  WHERE (p.sku, p.name, p.stock, p.prices, p.active, p.backorder) IS DISTINCT FROM
    (after.sku, after.name, after.stock, after.prices, after.active, after.backorder)`;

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
        [JSON.stringify(entries.slice(start, start + BATCH).map(toRecord))],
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

  async count(): Promise<ImportCounts> {
    return {
      created: await this.rowsOf(`SELECT FROM ${this.table} s WHERE ${IS_NEW}`),
      updated: await this.rowsOf(changedBy(this.table)),
    };
  }

  /** New products come first, since no order can see them or wait for them. */
  async apply(): Promise<ImportCounts> {
    const created = await this.rowsOf(`
      INSERT INTO ordergate.products (key, sku, name, name_key, stock, prices, active, backorder)
      SELECT key, sku, name, name_key, stock, prices, coalesce(active, true), coalesce(backorder, false)
      FROM ${this.table} s WHERE ${IS_NEW} ORDER BY key
      ON CONFLICT DO NOTHING RETURNING 1`);
    // Orders lock their products in the same order, so neither can deadlock the other.
    const changed = `${this.table}_changed`;
    await this.manager.query(`CREATE UNLOGGED TABLE ${changed} AS
      ${changedBy(this.table)} ORDER BY p.key FOR NO KEY UPDATE OF p`);
    const updated = await this.rowsOf(`
      UPDATE ordergate.products p SET (sku, name, name_key, stock, prices, active, backorder) =
        (c.sku, c.name, c.name_key, c.stock, c.prices, c.active, c.backorder)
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

function toRecord([key, change]: [string, ProductChange]): object {
  const { sku, name, stock, prices, active, backorder } = change;
  const [name_key, has_stock] = [name && productKey(name), stock !== undefined];
  return { key, sku, name, name_key, has_stock, stock, prices, active, backorder };
}
