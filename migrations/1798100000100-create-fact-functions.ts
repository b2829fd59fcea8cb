import type { MigrationInterface, QueryRunner } from 'typeorm';

const KEY_KINDS = ['ip', 'email', 'card', 'device', 'customer', 'address', 'card_digits'];
const KEY_COLUMNS = KEY_KINDS.map((kind) => `${kind}_key`).join(', ');

// PL/pgSQL keeps its plans, even through PgBouncer. They are made once, perhaps while the tables
// are empty, so they are held to the indexes; and compiling them would cost more than running them.
export const TUNED = `LANGUAGE plpgsql SET jit = off SET plan_cache_mode = force_generic_plan
  SET enable_seqscan = off SET enable_bitmapscan = off SET enable_hashjoin = off
  SET enable_mergejoin = off SET lock_timeout = '4s'`;

const ASKED = 'ARRAY(SELECT json_array_elements_text(asked))';

const ORDER_VERSION = `json_build_object(
  'id', id, 'steps', json_array_length(history), 'isErased', erased_at IS NOT NULL)`;

/** Locks rows, waiting only briefly; locks those that are free; and says which stay locked. */
function lockFunctions(
  name: string,
  row: string,
  table: string,
  key: string,
  type: string,
): string {
  const asked = `${table} WHERE ${key} = ANY (${ASKED}::${type}[])`;
  const locking = (how: string): string => `BEGIN
    RETURN (SELECT coalesce(json_agg(fact), '[]') FROM (
      SELECT ${row} AS fact FROM ${asked} ORDER BY ${key} FOR NO KEY UPDATE ${how}) locked);
    END`;
  return `
    CREATE FUNCTION ordergate.lock_${name}(asked json) RETURNS json
    ${TUNED} SET lock_timeout = '250ms' AS $$ ${locking('')} $$;
    CREATE FUNCTION ordergate.lock_free_${name}(asked json) RETURNS json
    ${TUNED} AS $$ ${locking('SKIP LOCKED')} $$;
    CREATE FUNCTION ordergate.await_${name}(asked json) RETURNS json ${TUNED} AS $$
    BEGIN
      PERFORM ordergate.lock_${name}(asked);
      RETURN '[]';
    EXCEPTION WHEN lock_not_available THEN
      RETURN to_json(ARRAY(SELECT ${key} FROM ${asked}
        EXCEPT SELECT * FROM (SELECT ${key} FROM ${asked} FOR NO KEY UPDATE SKIP LOCKED) free));
    END $$;`;
}

/**
 * A function for each kind of fact, which takes a JSON array of questions, and one that writes.
 * The functions that they take over from stay, for replicas that have yet to be replaced.
 */
export class CreateFactFunctions1798100000100 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      -- Keys are locked first and in one fixed order, and so are products, so batches cannot deadlock.
      CREATE FUNCTION ordergate.lock_keys(asked json) RETURNS json ${TUNED} AS $$
      BEGIN
        PERFORM pg_advisory_xact_lock(hash) FROM (SELECT hashtextextended(key, 1) AS hash
          FROM json_array_elements_text(asked) key ORDER BY 1) sorted;
        RETURN NULL;
      END $$;

      CREATE FUNCTION ordergate.read_claims(asked json) RETURNS json ${TUNED} AS $$
      BEGIN
        RETURN ordergate.claim_holders(${ASKED});
      END $$;

      CREATE FUNCTION ordergate.read_lists(asked json) RETURNS json ${TUNED} AS $$
      DECLARE
        keys text[];
        ips text[];
      BEGIN
        SELECT array_agg(key) FILTER (WHERE NOT starts_with(key, 'ip:')),
          array_agg(DISTINCT substr(key, 4)) FILTER (WHERE starts_with(key, 'ip:'))
        INTO keys, ips FROM json_array_elements_text(asked) key;
        RETURN ordergate.list_matches(keys, ips);
      END $$;

      -- A product as handlers see it.
      CREATE VIEW ordergate.product_facts AS
        SELECT key, name_key, (SELECT row_to_json(members) FROM (
          SELECT sku, name, stock, reserved, prices, active, backorder) members) AS product
        FROM ordergate.products;

      -- Two products of a name are enough to show it to be ambiguous.
      CREATE FUNCTION ordergate.read_products(asked json) RETURNS json ${TUNED} AS $$
      BEGIN
        RETURN (SELECT coalesce(json_agg(product), '[]')
          FROM (SELECT DISTINCT * FROM json_to_recordset(asked) a(sku text, name text)) line,
          LATERAL (
            SELECT product FROM ordergate.product_facts WHERE key = line.sku
            UNION ALL
            (SELECT product FROM ordergate.product_facts WHERE name_key = line.name LIMIT 2)) found);
      END $$;

      ${lockFunctions('products', 'product', 'ordergate.product_facts', 'key', 'text')}
      ${lockFunctions('orders', ORDER_VERSION, 'ordergate.orders', 'id', 'uuid')}

      -- An attempt's three documents come as lines of text: inside JSON they would be parsed thrice.
      CREATE FUNCTION ordergate.write_attempts(
        moment timestamptz, attempts json, content_lines text, verdict_lines text, facts_lines text,
        units json
      ) RETURNS void ${TUNED} AS $$
      BEGIN
        WITH batch AS (
          SELECT * FROM ROWS FROM (
            unnest(string_to_array(content_lines, chr(10))::json[]),
            unnest(string_to_array(verdict_lines, chr(10))::json[]),
            unnest(string_to_array(facts_lines, chr(10))::json[]),
            json_to_recordset(attempts) AS (id uuid, outcome text, codes text[], reference text,
              caller text, idempotency_key text, request_hash text,
              ${KEY_KINDS.map((kind) => `${kind}_key text`).join(', ')},
              declined boolean, counted text[], occasion text, step integer, order_id uuid,
              status text, review_expires_at timestamptz, payment_status text, payment_id text,
              expires_at timestamptz, order_content json, reservations json, history json)
          ) attempt(content, verdict, facts)
        ), recorded AS (
          INSERT INTO ordergate.decisions (created_at, id, outcome, codes, order_id, reference,
            caller, idempotency_key, request_hash, ${KEY_COLUMNS}, content, verdict, facts,
            declined, counted, occasion, step)
          SELECT moment, id, outcome, nullif(codes, '{}'), order_id, reference,
            caller, idempotency_key, request_hash, ${KEY_COLUMNS}, content, verdict, facts,
            declined, counted, occasion, step
          FROM batch
        )
        INSERT INTO ordergate.orders (created_at, id, decision_id, review_expires_at, status,
          reference, payment_id, customer_key, email_key, content, verdict, reservations, history,
          payment_status, expires_at)
        SELECT moment, order_id, id, review_expires_at, status, reference, payment_id,
          customer_key, email_key, coalesce(order_content, content), verdict, reservations, history,
          payment_status, expires_at
        FROM batch WHERE status IS NOT NULL;

        UPDATE ordergate.products p SET reserved = p.reserved + (unit ->> 1)::numeric
        FROM json_array_elements(units) unit WHERE p.key = unit ->> 0;
      END $$;
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP FUNCTION ordergate.write_attempts, ordergate.lock_products, ordergate.lock_free_products,
        ordergate.await_products, ordergate.lock_orders, ordergate.lock_free_orders, ordergate.await_orders,
        ordergate.read_products, ordergate.read_lists, ordergate.read_claims, ordergate.lock_keys;
      DROP VIEW ordergate.product_facts;
    `);
  }
}
