import type { MigrationInterface, QueryRunner } from 'typeorm';

const PLAIN = `(SELECT row_to_json(members) FROM (
  SELECT sku, name, stock, reserved, prices, active, backorder) members)`;

/** Stock with three decimals, a product's limits and its special prices. */
export class AddProductTerms1798100000200 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP VIEW ordergate.product_facts;

      ALTER TABLE ordergate.products
        ALTER stock TYPE numeric(22, 3),
        ALTER reserved TYPE numeric(22, 3),
        ADD qty_step numeric(22, 3) CHECK (qty_step > 0),
        ADD min_qty numeric(22, 3),
        ADD max_qty numeric(22, 3),
        ADD max_per_customer numeric(22, 3),
        ADD special_prices jsonb;

      -- A product is recorded with every decision on it, so what it does not have is left out.
      CREATE VIEW ordergate.product_facts AS
        SELECT key, name_key, CASE
          WHEN num_nonnulls(qty_step, min_qty, max_qty, max_per_customer, special_prices) = 0
          THEN ${PLAIN}
          ELSE (${PLAIN}::jsonb || jsonb_strip_nulls(jsonb_build_object(
            'qtyStep', qty_step, 'minQty', min_qty, 'maxQty', max_qty,
            'maxPerCustomer', max_per_customer, 'specialPrices', special_prices)))::json
          END AS product
        FROM ordergate.products;

      CREATE INDEX orders_customer_key_idx ON ordergate.orders (customer_key)
        WHERE customer_key IS NOT NULL;
      CREATE INDEX orders_email_key_idx ON ordergate.orders (email_key) WHERE email_key IS NOT NULL;
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP INDEX ordergate.orders_customer_key_idx, ordergate.orders_email_key_idx;
      DROP VIEW ordergate.product_facts;
      ALTER TABLE ordergate.products
        ALTER stock TYPE bigint, ALTER reserved TYPE bigint,
        DROP qty_step, DROP min_qty, DROP max_qty, DROP max_per_customer, DROP special_prices;
      CREATE VIEW ordergate.product_facts AS
        SELECT key, name_key, ${PLAIN} AS product FROM ordergate.products;
    `);
  }
}
