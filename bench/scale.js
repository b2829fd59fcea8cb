// What a grown database costs: 100,000 stored orders against 1,000,000, and 100,000 list entries.
import { acceptedLoad, median, medianTime } from './support/load.js';
import { sql, startPostgres } from './support/service.js';
import { spread, startShop } from './support/shop.js';
import { report } from './support/targets.js';

const [SMALL, LARGE, LIST_ENTRIES, ROUNDS] = [100_000, 1_000_000, 100_000, 5];

const postgres = await startPostgres();
try {
  const shops = { small: await shopWith('small', SMALL), large: await shopWith('large', LARGE) };
  await sql(postgres.url, 'CHECKPOINT');
  for (const { url } of Object.values(shops))
    await acceptedLoad(url, { connections: 32, seconds: 4, nextRequest: spread });

  const alone = await alternate(shops, { connections: 1, seconds: 2 }, 'p50');
  const time = `${alone.small.toFixed(2)} and ${alone.large.toFixed(2)} ms`;
  report(
    "An order's time at 100,000 and 1,000,000",
    time,
    'within 1.5 times',
    alone.large <= 1.5 * alone.small,
  );
  const rates = await alternate(shops, { connections: 32, seconds: 3 }, 'perSecond');
  const rate = `${rates.small.toFixed(0)} and ${rates.large.toFixed(0)}`;
  report('Orders a second at both', rate, 'within 20%', rates.large >= 0.8 * rates.small);

  await addListEntries(shops.large);
  const listed = await alternate(shops, { connections: 1, seconds: 2 }, 'p50');
  const listedTime = `${listed.large.toFixed(2)} ms against ${listed.small.toFixed(2)}`;
  report(
    'With 100,000 list entries too',
    listedTime,
    'within 1.5 times',
    listed.large <= 1.5 * listed.small,
  );

  await timeListRoutes(shops.large);
  for (const shop of Object.values(shops)) await shop.stop();
} finally {
  await postgres.stop();
}

async function alternate(shops, options, figure) {
  const results = { small: [], large: [] };
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, { url }] of Object.entries(shops)) {
      results[name].push((await acceptedLoad(url, { ...options, nextRequest: spread }))[figure]);
    }
  }
  return { small: median(results.small), large: median(results.large) };
}

/** Copies one real order and its decision, with keys of their own, over the last 30 days. */
async function shopWith(label, count) {
  const databaseUrl = await postgres.createDatabase(label);
  const shop = await startShop(databaseUrl);
  await shop.call('POST', '/orders', spread().body);
  await sql(
    databaseUrl,
    `SET work_mem = '256MB';
     CREATE TEMP TABLE copies AS
       SELECT n, md5(n::text) AS who, at, (lpad(to_hex((extract(epoch FROM at) * 1000)::bigint), 12, '0')
         || '7000' || '8' || left(md5(n::text), 15))::uuid AS id,
         CASE WHEN n % 1000 = 0 THEN '{fraud.high_amount}' WHEN n % 20 = 0 THEN '{fraud.country_mismatch}'
           END::text[] AS codes
       FROM generate_series(1, ${count}) n, LATERAL (SELECT now() - interval '30 days' * (1 - n / ${count}.0)) t(at);
     INSERT INTO ordergate.decisions (id, created_at, outcome, codes, order_id, reference, caller,
         idempotency_key, request_hash, ip_key, email_key, card_key, customer_key, address_key, content, verdict, facts)
       SELECT c.id, at, CASE WHEN n % 1000 = 0 THEN 'review' ELSE 'accepted' END, c.codes, c.id, 'cart-' || who, caller,
         'bench:' || who, request_hash, host('0.0.0.0'::inet + (n * 2654435761 % 4294967296)), left(who, 13) || '@example.com',
         'fp_' || translate(left(who, 18), '0123456789', 'ghijklmnop'), right(who, 17),
         (n * 7919::bigint % 1000003) || 'harborst04101us', content, verdict, facts
       FROM copies c, (SELECT * FROM ordergate.decisions LIMIT 1) d;
     INSERT INTO ordergate.orders (id, decision_id, created_at, status, reference, customer_key, email_key,
         content, verdict, reservations, history)
       SELECT c.id, c.id, at, CASE WHEN n % 1000 = 0 THEN 'review' ELSE 'fulfilled' END, 'cart-' || who,
         right(who, 17), left(who, 13) || '@example.com', content, verdict, '[]', history
       FROM copies c, (SELECT * FROM ordergate.orders LIMIT 1) o`,
  );
  await sql(databaseUrl, 'VACUUM ANALYZE');
  return { ...shop, databaseUrl };
}

/** Half are IPv6 ranges and half e-mail addresses; none matches the load. */
async function addListEntries({ databaseUrl }) {
  await sql(
    databaseUrl,
    `INSERT INTO ordergate.list_entries (id, list, kind, value, key, network, author, created_at)
     SELECT gen_random_uuid(), 'block', kind, value, kind || ':' || value,
       CASE kind WHEN 'ip' THEN value::cidr END, 'bench', now()
     FROM generate_series(1, ${LIST_ENTRIES}) n, LATERAL (SELECT
       CASE n % 2 WHEN 0 THEN 'ip' ELSE 'email' END AS kind,
       CASE n % 2 WHEN 0 THEN '2001:db8:' || to_hex(n / 2) || '::/48' ELSE md5(n::text) || '@example.com' END AS value) e;
     ANALYZE ordergate.list_entries`,
  );
}

async function timeListRoutes(shop) {
  const day = new Date(Date.now() - 20 * 86_400_000).toISOString().slice(0, 10);
  const routes = [
    ...[
      '',
      'status=review&sort=oldest',
      'status=cancelled',
      'reference=cart-1',
      `from=${day}&to=${day}`,
    ].map((query) => `/orders?${query}`),
    ...[
      '',
      'outcome=review',
      'outcome=rejected',
      'code=fraud.high_amount',
      'code=fraud.country_mismatch',
      'code=fraud.velocity',
      'search=a@example.com',
      'label=fraud',
      `from=${day}&to=${day}`,
    ].map((query) => `/decisions?${query}`),
    '/products?',
    '/lists/block?',
    '/lists/allow?',
    '/policy/versions?',
  ];
  for (const route of routes) {
    const { body } = await shop.call('GET', route);
    const page = body.nextCursor ? `${route}&cursor=${body.nextCursor}` : route;
    const time = await medianTime(5, async () => {
      const { status } = await shop.call('GET', page);
      if (status !== 200) throw new Error(`${page}: ${status}`);
    });
    report(`GET ${route.replace(/\?$/, '')}`, `${time.toFixed(1)} ms`, 'at most 50', time <= 50);
  }
}
