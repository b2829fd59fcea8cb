import type { MigrationInterface, QueryRunner } from 'typeorm';

const KEY_KINDS = ['ip', 'email', 'card', 'device', 'customer', 'address'];
const KEY_COLUMNS = KEY_KINDS.map((kind) => `${kind}_key`).join(', ');

// PL/pgSQL keeps its plans, even through PgBouncer. They are made once, perhaps while the tables
// are empty, so they are held to the indexes; and compiling them would cost more than running them.
export const TUNED = `LANGUAGE plpgsql SET jit = off SET plan_cache_mode = force_generic_plan
  SET enable_seqscan = off SET enable_bitmapscan = off SET enable_hashjoin = off
  SET enable_mergejoin = off SET lock_timeout = '4s'`;

const ASKED = 'ARRAY(SELECT json_array_elements_text(asked))';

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
        -- A replica that freezes here must not hold the others up for long.
        SET LOCAL idle_in_transaction_session_timeout = '10s';
        PERFORM pg_advisory_xact_lock(hash) FROM (SELECT hashtextextended(key, 1) AS hash
          FROM json_array_elements_text(asked) key ORDER BY 1) sorted;
        RETURN NULL;
      END $$;

      CREATE FUNCTION ordergate.read_claims(asked json) RETURNS json ${TUNED} AS $$
      BEGIN
        RETURN ordergate.claim_holders(${ASKED});
      END $$;

      CREATE FUNCTION ordergate.read_lists(asked json) RETURNS json ${TUNED} AS $$
      BEGIN
        RETURN ordergate.list_matches(
          ARRAY(SELECT unnest(keys) FROM json_to_recordset(asked) a(keys text[])),
          ARRAY(SELECT DISTINCT unnest(ips) FROM json_to_recordset(asked) a(ips text[])));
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

      CREATE FUNCTION ordergate.lock_products(asked json) RETURNS json ${TUNED} AS $$
      BEGIN
        RETURN (SELECT coalesce(json_agg(product), '[]') FROM (
          SELECT product FROM ordergate.product_facts WHERE key = ANY (${ASKED})
          ORDER BY key FOR NO KEY UPDATE) locked);
      END $$;

      -- For each limit, the latest attempts of those of its keys that have any, oldest first.
      CREATE FUNCTION ordergate.read_attempts(asked json) RETURNS json ${TUNED} AS $$
      DECLARE
        moment timestamptz := date_trunc('milliseconds', clock_timestamp());
        histories json[] := '{}';
        seen record;
        glance integer;
      BEGIN
        FOR seen IN
          SELECT DISTINCT id, kind, key, since, most, depth,
            array_position(ARRAY['${KEY_KINDS.join("', '")}'], counted) AS counted
          FROM json_to_recordset(asked) a(id text, kind text, counted text, window_ms float8,
              most integer, depth integer, keys text[]),
            unnest(keys) key, LATERAL (SELECT moment - window_ms * interval '1 ms' AS since) s
          WHERE CASE kind ${KEY_KINDS.map(
            (kind) => `WHEN '${kind}' THEN (SELECT true FROM ordergate.decisions
              WHERE ${kind}_key = key AND created_at > since LIMIT 1)`,
          ).join(' ')} END
        LOOP
          -- A card tester's last few attempts already pass the limit, so the rest need not be read.
          glance := least(4 * (seen.most + 1), seen.depth);
          IF glance < seen.depth AND seen.most < (SELECT count(DISTINCT keys[seen.counted])
            FROM ordergate.latest_attempts(seen.kind, seen.key, seen.since, glance))
          THEN
            seen.depth := glance;
          END IF;
          histories := histories || json_build_object('id', seen.id, 'key', seen.key, 'marks', (
            SELECT coalesce(json_agg(json_build_array(round(date_part('epoch', at) * 1000),
              keys[seen.counted]) ORDER BY at, place), '[]')
            FROM ordergate.latest_attempts(seen.kind, seen.key, seen.since, seen.depth)));
        END LOOP;
        RETURN to_json(histories);
      END $$;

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
              order_id uuid, review_expires_at timestamptz, payment_id text, order_content json,
              reservations json, history json)
          ) attempt(content, verdict, facts)
        ), recorded AS (
          INSERT INTO ordergate.decisions (created_at, id, outcome, codes, order_id, reference,
            caller, idempotency_key, request_hash, ${KEY_COLUMNS}, content, verdict, facts)
          SELECT moment, id, outcome, nullif(codes, '{}'), order_id, reference,
            caller, idempotency_key, request_hash, ${KEY_COLUMNS}, content, verdict, facts
          FROM batch
        )
        INSERT INTO ordergate.orders (created_at, id, decision_id, review_expires_at, status,
          reference, payment_id, customer_key, email_key, content, verdict, reservations, history)
        SELECT moment, order_id, id, review_expires_at, outcome, reference, payment_id,
          customer_key, email_key, coalesce(order_content, content), verdict, reservations, history
        FROM batch WHERE order_id IS NOT NULL;

        UPDATE ordergate.products p SET reserved = p.reserved + (unit ->> 1)::numeric
        FROM json_array_elements(units) unit WHERE p.key = unit ->> 0;
      END $$;
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP FUNCTION ordergate.write_attempts, ordergate.read_attempts, ordergate.lock_products,
        ordergate.read_products, ordergate.read_lists, ordergate.read_claims, ordergate.lock_keys;
      DROP VIEW ordergate.product_facts;
    `);
  }
}
