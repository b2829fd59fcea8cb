import type { MigrationInterface, QueryRunner } from 'typeorm';
import { TUNED } from './1798100000100-create-fact-functions.js';

const KEY_KINDS = ['ip', 'email', 'card', 'device', 'customer', 'address'];

/** By shelf, the decisions that are filed under `key`. */
const SHELVES: [kind: string, decisions: string][] = [
  ...KEY_KINDS.map((kind): [string, string] => [kind, under(`${kind}_key`)]),
  ['cardDigits', under('card_digits_key')],
];

const BY_REFERENCE = `
  ${under('reference')} AND (order_id IS NULL OR occasion IS NOT NULL)
  UNION ALL
  SELECT first.* FROM ordergate.orders o JOIN ordergate.decisions first ON first.id = o.decision_id
  WHERE o.reference = key`;

function under(column: string): string {
  return `SELECT * FROM ordergate.decisions WHERE ${column} = key`;
}

/** A branch for each shelf, and for its declines, so that each has a plan of its own that is kept. */
function forEachShelf(statement: (decisions: string) => string): string {
  const branches = [
    ...SHELVES.flatMap(([kind, all]) => [
      [`'${kind}' AND declines`, `${all} AND declined`],
      [`'${kind}'`, all],
    ]),
    [`'reference' AND declines`, `${under('reference')} AND declined`],
    [`'reference'`, BY_REFERENCE],
  ];
  const cases = branches.map(
    ([test, from]) => `WHEN kind = ${test} THEN ${statement(`(${from}) d`)};`,
  );
  return `CASE ${cases.join('\n')} END CASE;`;
}

/** What velocity rules read. The counting itself stays in TypeScript. */
export class CountAttempts1798100000110 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE FUNCTION ordergate.latest_marks(
        kind text, declines boolean, distinct_kind text, key text, since timestamptz, depth integer
      ) RETURNS TABLE (at timestamptz, place bigint, other_key text, digits text)
      LANGUAGE plpgsql AS $$
      BEGIN
        ${forEachShelf(
          (decisions) => `RETURN QUERY
            SELECT created_at, seq, CASE distinct_kind
              ${KEY_KINDS.map((kind) => `WHEN '${kind}' THEN ${kind}_key`).join(' ')} END,
              CASE distinct_kind WHEN 'card' THEN card_digits_key END
            FROM ${decisions} WHERE created_at > since AND (declines OR distinct_kind IS NOT NULL
              OR NOT coalesce(replace(kind, 'Digits', '') = ANY (counted), false))
            ORDER BY created_at DESC, seq DESC LIMIT depth`,
        )}
      END $$;

      -- For each limit, the latest attempts of those of its keys that have any, oldest first.
      CREATE FUNCTION ordergate.read_attempts(asked json) RETURNS json ${TUNED} AS $$
      DECLARE
        moment timestamptz := date_trunc('milliseconds', clock_timestamp());
        histories json[] := '{}';
        q record;
        kind text;
        declines boolean;
        since timestamptz;
        seen_keys text[];
        seen text;
        depth integer;
      BEGIN
        FOR q IN
          SELECT * FROM json_to_recordset(asked) a(id text, kind text, keys text[],
            declines boolean, distinct_kind text, window_ms float8, most integer, depth integer)
        LOOP
          kind := q.kind;
          declines := q.declines;
          since := moment - q.window_ms * interval '1 ms';
          ${forEachShelf(
            (decisions) => `seen_keys := ARRAY(SELECT DISTINCT key FROM unnest(q.keys) key
              WHERE (SELECT true FROM ${decisions} WHERE created_at > since LIMIT 1))`,
          )}
          FOREACH seen IN ARRAY seen_keys LOOP
            -- A card tester's last few attempts already pass the limit, so the rest need not be read.
            -- Digits and a fingerprint may be one card, so each sort is counted by itself.
            depth := least(4 * (q.most + 1), q.depth);
            IF depth < q.depth AND NOT EXISTS (SELECT
              FROM ordergate.latest_marks(kind, declines, q.distinct_kind, seen, since, depth)
              GROUP BY other_key ~ '^[0-9]{10}$' HAVING count(DISTINCT other_key) > q.most)
            THEN
              depth := q.depth;
            END IF;
            histories := histories || json_build_object(
              'id', q.id, 'shelf', ARRAY[kind, seen], 'marks', (
                SELECT coalesce(json_agg(json_build_array(
                  round(date_part('epoch', at) * 1000), other_key, digits) ORDER BY at, place), '[]')
                FROM ordergate.latest_marks(kind, declines, q.distinct_kind, seen, since, depth)));
          END LOOP;
        END LOOP;
        RETURN to_json(histories);
      END $$;
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP FUNCTION ordergate.read_attempts, ordergate.latest_marks');
  }
}
