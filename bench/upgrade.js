// Times `ordergate migrate` on a database that the first release's four migrations made.
// Usage: node bench/upgrade.js [ORDERS]   (default: 1000000)
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import pg from 'pg';
import { MIGRATIONS } from '../dist/migrations/index.js';
import { COMMAND, sql, startPostgres, startService } from './support/service.js';

const orders = Number(process.argv[2] ?? 1_000_000);
const PRODUCTS = 10_000;

const json = (value) => `format('${JSON.stringify(value)}', n, n % ${PRODUCTS})::json`;
const CONTENT = json({
  reference: 'cart-%1$s',
  items: [{ sku: 'SKU-%2$s', price: '10.00', qty: 1 }],
  currency: 'USD',
  totalAmount: '10.00',
  taxIncluded: false,
  paymentMethod: 'credit_card',
  payment: { fingerprint: 'card-%1$s' },
  requiresShipping: true,
  shippingAddress: { street: '%1$s Harbor St', city: 'Portland', zip: '04101', country: 'US' },
  customer: { id: '%1$s', email: 'buyer-%1$s@example.com', ip: '203.0.113.7' },
});
const HANDLERS = ['InventoryCheck', 'PaymentValidation', 'FraudDetection', 'AddressValidation'];
const VERDICT = json({
  policyVersion: 1,
  outcome: 'accepted',
  isValid: true,
  errors: [],
  warnings: [],
  results: HANDLERS.map((handlerName) => ({
    handlerName,
    valid: true,
    state: 'passed',
    errors: [],
  })),
});
const AT = '2026-01-01T00:00:00.000Z';
const PRODUCT = { name: 'Product', stock: 1e6, reserved: 0, prices: { USD: '10.00' } };
const FACTS = json({
  now: AT,
  products: [{ sku: 'SKU-%2$s', ...PRODUCT, active: true, backorder: false }],
  listed: [],
  velocity: ['card', 'email', 'ip'].map((by) => ({ by, window: '1h', max: 10, count: 1 })),
});
const HISTORY = json([{ action: 'place', status: 'accepted', actor: 'shop', at: AT }]);

// The keys that the migrations index are scattered, as real ones are. Ids and times only rise.
const SERIES = `(SELECT n, lpad(to_hex(n), 32, '0')::uuid AS id, left(md5(n::text), 16) AS who,
  now() - (${orders} - n) * interval '1 second' AS at FROM generate_series(1, ${orders}) n) series`;

const FILLS = {
  products: `(key, sku, name, name_key, stock, prices)
    SELECT 'sku-' || n, 'SKU-' || n, 'Product ' || n, 'product ' || n, 1000000, '{"USD": "10.00"}'
    FROM generate_series(0, ${PRODUCTS - 1}) n`,
  orders: `(id, decision_id, created_at, status, reference, customer_key, email_key,
      content, verdict, reservations, history)
    SELECT id, id, at, 'accepted', 'cart-' || n, who, who || '@example.com',
      ${CONTENT}, ${VERDICT}, ${json([['sku-%2$s', 1]])}, ${HISTORY} FROM ${SERIES}`,
  decisions: `(id, created_at, outcome, order_id, reference, caller, ip_key, email_key, card_key,
      content, verdict, facts)
    SELECT id, at, 'accepted', id, 'cart-' || n, 'shop', who, who || '@example.com', who,
      ${CONTENT}, ${VERDICT}, ${FACTS} FROM ${SERIES}`,
};

async function createReleasedSchema(url) {
  const client = new pg.Client(url);
  await client.connect();
  await client.query(`CREATE SCHEMA ordergate; CREATE TABLE ordergate.migrations
    (id serial PRIMARY KEY, timestamp bigint NOT NULL, name varchar NOT NULL)`);
  for (const Migration of MIGRATIONS.slice(0, 4)) {
    await new Migration().up(client);
    await client.query('INSERT INTO ordergate.migrations (timestamp, name) VALUES ($1, $2)', [
      Migration.name.slice(-13),
      Migration.name,
    ]);
  }
  await client.end();
}

/** Without its indexes, which are then built again: that takes a fraction of the time. */
async function fill(url, table) {
  const indexes = await sql(
    url,
    `SELECT indexname, indexdef FROM pg_indexes
     WHERE schemaname = 'ordergate' AND tablename = $1 AND indexname NOT LIKE '%pkey'`,
    [table],
  );
  const statements = [
    "SET maintenance_work_mem = '256MB'",
    ...indexes.map(({ indexname }) => `DROP INDEX ordergate.${indexname}`),
    `INSERT INTO ordergate.${table} ${FILLS[table]}`,
    ...indexes.map(({ indexdef }) => indexdef),
  ];
  await sql(url, statements.join(';'));
  await sql(url, `VACUUM ANALYZE ordergate.${table}`);
}

const filesOf = (url) =>
  sql(
    url,
    "SELECT pg_relation_filenode('ordergate.orders') AS orders, pg_relation_filenode('ordergate.decisions') AS decisions",
  );

async function secondsToMigrate(url) {
  const started = performance.now();
  const env = { PATH: process.env.PATH, DATABASE_URL: url };
  await promisify(execFile)(process.execPath, [COMMAND, 'migrate'], { env });
  return ((performance.now() - started) / 1000).toFixed(1);
}

const postgres = await startPostgres();
try {
  const url = await postgres.createDatabase('upgrade');
  await createReleasedSchema(url);
  await Promise.all(Object.keys(FILLS).map((table) => fill(url, table)));
  const [{ size }] = await sql(
    url,
    'SELECT pg_size_pretty(pg_database_size(current_database())) AS size',
  );
  const files = await filesOf(url);

  const [seconds, idle] = [await secondsToMigrate(url), await secondsToMigrate(url)];
  console.log(`${orders} orders and as many decisions (${size}): migrated in ${seconds} s.`);
  console.log(`With nothing to apply, the command takes ${idle} s.`);

  assert.deepEqual(await filesOf(url), files, 'A migration rewrote the orders or the decisions.');
  const service = await startService({ DATABASE_URL: url });
  const { body } = await service
    .call('GET', `/orders?reference=cart-${orders}`)
    .finally(() => service.stop());
  assert.equal(body.data[0].totalAmount, '10.00');
} finally {
  await postgres.stop();
}
