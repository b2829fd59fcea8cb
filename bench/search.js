// How long `GET /orders?search=` takes among a million orders, or as many as the first argument says.
import { setTimeout as sleep } from 'node:timers/promises';
import { medianTime } from './support/load.js';
import { sql, startPostgres } from './support/service.js';
import { spread, startShop } from './support/shop.js';
import { report } from './support/targets.js';

const COUNT = Number(process.argv[2] ?? 1_000_000);

const postgres = await startPostgres();
try {
  const databaseUrl = await postgres.createDatabase('search');
  await fill(databaseUrl);
  const shop = await startShop(databaseUrl);
  await timeIndexing(databaseUrl);
  await sql(databaseUrl, 'ANALYZE ordergate.search_entries');
  for (const [what, search] of Object.entries(await searches(databaseUrl))) {
    let found;
    const time = await medianTime(9, async () => {
      found = (await shop.call('GET', `/orders?${new URLSearchParams({ search })}`)).body.data;
    });
    const isRight = found.length > 0 !== what.startsWith('Nothing');
    const figure = `${time.toFixed(1)} ms, ${found.length} on the page`;
    report(`${what} (${search})`, figure, 'at most 100', isRight && time <= 100);
  }
  await shop.stop();
} finally {
  await postgres.stop();
}

/** Two years of orders that no service has indexed. One customer in a hundred is a Smith. */
async function fill(databaseUrl) {
  const shop = await startShop(databaseUrl);
  await shop.call('POST', '/orders', spread().body);
  await shop.stop();
  const word = (seed, length) =>
    `initcap(translate(left(md5(${seed}), ${length}), '0123456789', 'inorstulmh'))`;
  await sql(
    databaseUrl,
    `INSERT INTO ordergate.orders (id, decision_id, created_at, status, reference, content, verdict,
       reservations, history)
     SELECT (lpad(to_hex(n), 12, '0') || left(md5(n::text), 20))::uuid, decision_id, at, 'fulfilled', ref,
       json_build_object('reference', ref, 'items', items, 'currency', 'USD', 'totalAmount', '10.00',
         'customer', json_build_object('email', lower(given || '.' || family) || n % 97 || '@example.com',
           'phone', '+1 ' || 2000000000 + n * 2654435761 % 7999999999),
         'shippingAddress', json_build_object('name', given || ' ' || family,
           'street', '12 Harbor St', 'city', 'Portland', 'zip', '04101', 'country', 'US')),
       verdict, '[]', history
     FROM (SELECT *, content -> 'items' AS items FROM ordergate.orders LIMIT 1) o,
       generate_series(1, ${COUNT}) n, LATERAL (SELECT 'WEB-' || 1000000 + n AS ref,
         now() - interval '730 days' * (1 - n / ${COUNT + 1}.0) AS at,
         ${word("'g' || n % 499", 5)} AS given,
         CASE WHEN n % 100 = 0 THEN 'Smith' ELSE ${word("'f' || n % 50021", 7)} END AS family OFFSET 0) who;
     TRUNCATE ordergate.search_passes, ordergate.search_entries`,
  );
  await sql(databaseUrl, 'VACUUM ANALYZE ordergate.orders');
}

async function timeIndexing(databaseUrl) {
  const started = performance.now();
  const waitFor = async (pass, age) => {
    const behind = `SELECT FROM ordergate.orders WHERE created_at < now() - $2::interval AND created_at >
      coalesce((SELECT created_at FROM ordergate.search_passes WHERE name = $1), '-infinity')
      ORDER BY created_at DESC LIMIT 1`;
    while ((await sql(databaseUrl, behind, [pass, age])).length > 0) await sleep(1000);
  };
  await waitFor('first', '0 s');
  const seconds = ((performance.now() - started) / 1000).toFixed(0);
  const [{ size }] = await sql(
    databaseUrl,
    "SELECT pg_size_pretty(pg_total_relation_size('ordergate.search_entries')) AS size",
  );
  console.log(`Indexed ${COUNT} orders in ${seconds} s, into ${size}.`);
  await waitFor('second', '6 min');
}

/** They look for one of the oldest orders, which no glance at the newest finds. */
async function searches(databaseUrl) {
  const [{ content }] = await sql(
    databaseUrl,
    'SELECT content FROM ordergate.orders ORDER BY created_at OFFSET 4320 LIMIT 1',
  );
  const { reference, customer, shippingAddress } = content;
  return {
    'A reference': reference,
    'Its last five digits': reference.slice(-5),
    'Its last three digits': reference.slice(-3),
    'What every reference has': 'web',
    'What the oldest 10,000 references have': 'web-100',
    'An e-mail address': customer.email,
    'A phone number': customer.phone.replace(/\+1 (\d{3})(\d{3})/, '($1) $2-'),
    'A whole name': shippingAddress.name,
    'A given name': shippingAddress.name.split(' ')[0],
    'A common family name': 'Smith',
    'Nothing, as a name': 'Quentin Zwick',
    'Nothing, as a reference': 'WEB-9876543',
  };
}
