import { sql } from './service.js';

const TABLES = ['decisions', 'orders'];

// What differs from copy to copy. Every other column is the original's, in whatever build.
const OWN_KEYS = {
  id: 'c.id',
  created_at: 'c.at',
  reference: "'cart-' || c.who",
  customer_key: 'right(c.who, 17)',
  email_key: "left(c.who, 13) || '@example.com'",
};
const OWN = {
  decisions: {
    ...OWN_KEYS,
    outcome: "CASE WHEN c.n % 1000 = 0 THEN 'review' ELSE 'accepted' END",
    codes: `CASE WHEN c.n % 1000 = 0 THEN '{fraud.high_amount}'
      WHEN c.n % 20 = 0 THEN '{fraud.country_mismatch}' END::text[]`,
    order_id: 'c.id',
    idempotency_key: "'bench:' || c.who",
    ip_key: "host('0.0.0.0'::inet + (c.n * 2654435761 % 4294967296))",
    card_key: "'fp_' || translate(left(c.who, 18), '0123456789', 'ghijklmnop')",
    address_key: "(c.n * 7919::bigint % 1000003) || 'harborst04101us'",
  },
  orders: {
    ...OWN_KEYS,
    decision_id: 'c.id',
    status: "CASE WHEN c.n % 1000 = 0 THEN 'review' ELSE 'fulfilled' END",
    reservations: "'[]'",
  },
};

/** Copies the one stored order and its decision, with keys of their own, over the last 30 days. */
export async function fillHistory(databaseUrl, count) {
  const copies = `SELECT n, who, at, (lpad(to_hex((extract(epoch FROM at) * 1000)::bigint), 12, '0')
      || '70008' || left(who, 15))::uuid AS id
    FROM (SELECT n, md5(n::text) AS who,
      '${new Date().toISOString()}'::timestamptz - interval '30 days' * (1 - n / ${count}.0) AS at
      FROM generate_series(1, ${count}) n OFFSET 0) numbered`;
  await Promise.all(
    TABLES.map(async (name) => {
      const table = `ordergate.${name}`;
      await withoutIndexes(databaseUrl, table, () => copy(databaseUrl, table, OWN[name], copies));
      await sql(databaseUrl, `VACUUM ANALYZE ${table}`);
    }),
  );
}

async function copy(databaseUrl, table, own, copies) {
  const columns = await sql(
    databaseUrl,
    `SELECT attname AS name FROM pg_attribute WHERE attrelid = $1::regclass
     AND attnum > 0 AND NOT attisdropped AND attidentity = '' AND attgenerated = ''`,
    [table],
  );
  const [{ original }] = await sql(databaseUrl, `SELECT to_json(t) AS original FROM ${table} t`);
  const valueOf = ({ name }) =>
    (name === 'codes' || original[name] !== null) && own[name] ? own[name] : `original.${name}`;
  await sql(
    databaseUrl,
    `WITH original AS MATERIALIZED (SELECT * FROM ${table} LIMIT 1)
     INSERT INTO ${table} (${columns.map(({ name }) => name)})
     SELECT ${columns.map(valueOf)} FROM original, (${copies}) c`,
  );
}

/** Building an index is many times quicker than growing it. It is left as loose as a grown one. */
async function withoutIndexes(databaseUrl, table, work) {
  const indexes = await sql(
    databaseUrl,
    `SELECT indexrelid::regclass::text AS name, pg_get_indexdef(indexrelid) AS definition
     FROM pg_index WHERE indrelid = $1::regclass AND NOT indisprimary`,
    [table],
  );
  await sql(databaseUrl, `DROP INDEX ${indexes.map(({ name }) => name)}`);
  await work();
  for (const { name, definition } of indexes) {
    const isScattered =
      /btree \((\w+_key|reference)\b/.test(definition) && !/ WITH /.test(definition);
    const statements = isScattered
      ? `${definition.replace(/ WHERE |$/, ' WITH (fillfactor = 70)$&')}; ALTER INDEX ${name} RESET (fillfactor)`
      : definition;
    await sql(databaseUrl, `SET maintenance_work_mem = '512MB'; ${statements}`);
  }
}
