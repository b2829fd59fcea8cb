import type { MigrationInterface, QueryRunner } from 'typeorm';

const KEY_KINDS = ['ip', 'email', 'card', 'device', 'customer', 'address'];
const KEY_COLUMNS = KEY_KINDS.map((kind) => `${kind}_key`).join(', ');

// PL/pgSQL keeps its plans, even through PgBouncer. They are made once, perhaps while the tables
// are empty, so they are held to the indexes; and compiling them would cost more than running them.
// A function that only these call inherits the settings.
const TUNED = `LANGUAGE plpgsql SET jit = off SET plan_cache_mode = force_generic_plan
  SET enable_seqscan = off SET enable_bitmapscan = off SET enable_hashjoin = off
  SET enable_mergejoin = off SET lock_timeout = '4s'`;

const PRODUCT = 'p.sku, p.name, p.stock, p.reserved, p.prices, p.active, p.backorder';
const LIVE = `status NOT IN ('cancelled', 'rejected')`;

/** The reads and writes of placing orders, a batch at a call. The rules stay in TypeScript. */
export class CreateOrderFunctions1797840001000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      -- Who holds each of these claims, which are written as "kind:value".
      CREATE FUNCTION ordergate.claim_holders(claims text[]) RETURNS json LANGUAGE plpgsql AS $$
      BEGIN
        RETURN (
          SELECT coalesce(json_object_agg(claim, holder), '{}') FROM (
            SELECT claim, CASE left(claim, 3)
              WHEN 'key' THEN
                (SELECT id FROM ordergate.decisions WHERE idempotency_key = substr(claim, 5))
              WHEN 'ref' THEN
                (SELECT id FROM ordergate.orders WHERE reference = substr(claim, 5)
                   AND (CASE WHEN status IN ('cancelled', 'rejected') THEN id END) IS NULL)
              WHEN 'pay' THEN
                (SELECT id FROM ordergate.orders WHERE payment_id = substr(claim, 5) AND ${LIVE})
              END AS holder
            FROM unnest(claims) claim OFFSET 0
          ) asked WHERE holder IS NOT NULL);
      END $$;

      CREATE FUNCTION ordergate.list_matches(list_keys text[], ips text[])
      RETURNS json LANGUAGE plpgsql AS $$
      BEGIN
        RETURN (SELECT coalesce(json_agg(matched), '[]') FROM (
          SELECT e.key, e.id, e.list, e.kind FROM ordergate.list_entries e
          WHERE e.key = ANY (list_keys) AND coalesce(e.expires_at > now(), true)
          UNION ALL
          SELECT ip, e.id, e.list, e.kind FROM unnest(ips) ip
          JOIN ordergate.list_entries e ON e.network >>= ip::inet
          WHERE coalesce(e.expires_at > now(), true)
        ) matched);
      END $$;

      CREATE FUNCTION ordergate.latest_attempts(kind text, key text, since timestamptz, depth integer)
      RETURNS TABLE (at timestamptz, place bigint, keys text[]) LANGUAGE plpgsql AS $$
      BEGIN
        CASE kind ${KEY_KINDS.map(
          (kind) => `WHEN '${kind}' THEN RETURN QUERY
            SELECT created_at, seq, ARRAY[${KEY_COLUMNS}] FROM ordergate.decisions
            WHERE ${kind}_key = key AND created_at > since
            ORDER BY created_at DESC, seq DESC LIMIT depth;`,
        ).join('\n')}
        END CASE;
      END $$;

      -- The latest attempts of some keys, oldest first: one array for each key that has any.
      CREATE FUNCTION ordergate.read_sightings(asked json) RETURNS json ${TUNED} AS $$
      DECLARE
        moment timestamptz := date_trunc('milliseconds', clock_timestamp());
        histories json[] := '{}';
        seen record;
        glance integer;
      BEGIN
        FOR seen IN
          SELECT * FROM json_to_recordset(asked)
            a(kind text, key text, window_ms float8, depth integer, distinct_at integer, most integer),
            LATERAL (SELECT moment - window_ms * interval '1 millisecond' AS since) s
          WHERE CASE kind ${KEY_KINDS.map(
            (kind) => `WHEN '${kind}' THEN (SELECT true FROM ordergate.decisions
              WHERE ${kind}_key = key AND created_at > since LIMIT 1)`,
          ).join(' ')} END
        LOOP
          -- A card tester's last few attempts already pass the limit, so the rest need not be read.
          glance := least(4 * (seen.most + 1), seen.depth);
          IF glance < seen.depth AND seen.most < (SELECT count(DISTINCT keys[seen.distinct_at])
            FROM ordergate.latest_attempts(seen.kind, seen.key, seen.since, glance))
          THEN
            seen.depth := glance;
          END IF;
          histories := histories || json_build_object('kind', seen.kind, 'key', seen.key, 'rows', (
            SELECT coalesce(json_agg(json_build_array(round(date_part('epoch', at) * 1000), keys)
              ORDER BY at, place), '[]')
            FROM ordergate.latest_attempts(seen.kind, seen.key, seen.since, seen.depth)));
        END LOOP;
        RETURN json_build_object('at', extract(epoch FROM moment) * 1000, 'histories', histories);
      END $$;

      -- What orders are judged on, without a lock. Two products of a name show it to be ambiguous.
      CREATE FUNCTION ordergate.read_facts(
        skus text[], names text[], list_keys text[], ips text[], claims text[]
      ) RETURNS json ${TUNED} AS $$
      BEGIN
        RETURN json_build_object(
          'products', (SELECT coalesce(json_agg(matched), '[]') FROM (
            SELECT ${PRODUCT} FROM ordergate.products p WHERE p.key = ANY (skus)
            UNION ALL
            SELECT p.* FROM unnest(names) asked, LATERAL (
              SELECT ${PRODUCT} FROM ordergate.products p WHERE p.name_key = asked LIMIT 2) p
          ) matched),
          'listed', ordergate.list_matches(list_keys, ips),
          'holders', ordergate.claim_holders(claims));
      END $$;

      -- Takes every lock in one fixed order, so batches cannot deadlock, and then reads afresh.
      CREATE FUNCTION ordergate.lock_facts(
        keys text[], claims text[], skus text[], asked json, list_keys text[], ips text[]
      ) RETURNS json ${TUNED} AS $$
      DECLARE
        products json;
      BEGIN
        -- A replica that freezes here must not hold the others up for long.
        SET LOCAL idle_in_transaction_session_timeout = '10s';
        PERFORM pg_advisory_xact_lock(hash) FROM (
          SELECT hashtextextended(key, 1) AS hash FROM unnest(keys || claims) key ORDER BY 1) sorted;
        SELECT coalesce(json_agg(locked), '[]') INTO products FROM (
          SELECT ${PRODUCT} FROM ordergate.products p WHERE p.key = ANY (skus)
          ORDER BY p.key FOR NO KEY UPDATE) locked;
        RETURN json_build_object('products', products, 'listed', ordergate.list_matches(list_keys, ips),
          'holders', ordergate.claim_holders(claims), 'velocity', ordergate.read_sightings(asked));
      END $$;

      -- An attempt's three documents come as lines of text: inside JSON they would be parsed thrice.
      CREATE FUNCTION ordergate.write_orders(
        moment timestamptz, attempts json, content_lines text, verdict_lines text, facts_lines text,
        skus text[], quantities bigint[]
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

        UPDATE ordergate.products p SET reserved = p.reserved + r.qty
        FROM unnest(skus, quantities) r(key, qty) WHERE p.key = r.key;
      END $$;
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP FUNCTION ordergate.write_orders, ordergate.lock_facts, ordergate.read_facts,
        ordergate.read_sightings, ordergate.latest_attempts, ordergate.list_matches,
        ordergate.claim_holders
    `);
  }
}
