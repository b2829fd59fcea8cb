import type { MigrationInterface, QueryRunner } from 'typeorm';
import { TUNED } from './1798100000100-create-fact-functions.js';

/** What each customer's orders hold of some products, unless they are cancelled or rejected. */
export class CountCustomerUnits1798100000210 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE FUNCTION ordergate.read_customer_units(asked json) RETURNS json ${TUNED} AS $$
      BEGIN
        RETURN (SELECT coalesce(json_object_agg(a.id, found.units), '{}')
          FROM (SELECT DISTINCT * FROM json_to_recordset(asked)
            a(id text, customer text, email text, besides uuid, products text[])) a,
          LATERAL (SELECT json_agg(json_build_array(key, qty)) AS units FROM (
            SELECT unit ->> 0 AS key, sum((unit ->> 1)::numeric) AS qty FROM (
              SELECT o.id, o.status, o.reservations FROM ordergate.orders o
              WHERE o.customer_key = a.customer
              UNION ALL
              SELECT o.id, o.status, o.reservations FROM ordergate.orders o
              WHERE o.email_key = a.email AND (o.customer_key = a.customer) IS NOT TRUE
            ) own, json_array_elements(own.reservations) unit
            WHERE own.status NOT IN ('cancelled', 'rejected') AND own.id IS DISTINCT FROM a.besides
              AND unit ->> 0 = ANY (a.products)
            GROUP BY 1) sums) found
          WHERE found.units IS NOT NULL);
      END $$;
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP FUNCTION ordergate.read_customer_units');
  }
}
