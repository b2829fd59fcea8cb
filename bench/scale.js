// What a grown database costs: 100,000 stored orders against 1,000,000, and 100,000 list entries.
import { builds, inRounds, readFlags, summarize } from './support/compare.js';
import { fillHistory } from './support/history.js';
import { acceptedLoad, medianTime } from './support/load.js';
import { COMMAND, sql, startPostgres } from './support/service.js';
import { spread, startShop } from './support/shop.js';
import { report } from './support/targets.js';

const flags = readFlags({ rounds: 5, seconds: 3, orders: 1_000_000, 'no-release': false });

const SIZES = { small: Math.round(flags.orders / 10), large: flags.orders };
const LIST_ENTRIES = 100_000;

const commands = flags['no-release'] ? { Ordergate: COMMAND } : builds();
const postgres = await startPostgres();
try {
  const starting = Object.entries(commands).flatMap(([build, command]) =>
    Object.entries(SIZES).map(async ([size, count]) => [
      `${build} ${size}`,
      await shopWith(`${build}_${size}`, command, count),
    ]),
  );
  const shops = Object.fromEntries(await Promise.all(starting));
  await sql(postgres.url, 'CHECKPOINT');
  console.log(`Stored ${SIZES.small} and ${SIZES.large} orders in ${process.uptime().toFixed()} s`);
  await measure(shops, { connections: 32, seconds: flags.seconds + 1 }, 1);

  const rates = await measure(shops, { connections: 32, seconds: flags.seconds });
  console.table(rates);
  const lossOf = (build) =>
    100 * (1 - rates[`${build} large`].perSecond / rates[`${build} small`].perSecond);
  const losses = Object.keys(commands).map((build) => `${build} ${lossOf(build).toFixed(0)}%`);
  report('Lost at the larger size', losses.join(', '), 'at most 15%', lossOf('Ordergate') <= 15);

  const ours = { small: shops['Ordergate small'], large: shops['Ordergate large'] };
  await compareAlone("One client's order at both sizes", ours);
  await addListEntries(ours.large);
  await compareAlone('With 100,000 list entries in the larger', ours);

  await timeListRoutes(ours.large);
  for (const shop of Object.values(shops)) await shop.stop();
} finally {
  await postgres.stop();
}

async function measure(shops, options, rounds = flags.rounds) {
  const run = ({ url }) => acceptedLoad(url, { ...options, nextRequest: spread });
  return summarize(await inRounds(rounds, shops, run));
}

async function compareAlone(what, shops) {
  const { small, large } = await measure(shops, { connections: 1, seconds: flags.seconds / 4 });
  const isMet = large.p50 <= 1.5 * small.p50;
  report(what, `${small.p50} and ${large.p50} ms`, 'within 1.5 times', isMet);
}

async function shopWith(label, command, count) {
  const databaseUrl = await postgres.createDatabase(label);
  const first = await startShop(databaseUrl, { command });
  await first.call('POST', '/orders', spread().body, { 'idempotency-key': 'the-original' });
  // Its background jobs would search the tables while those lack their indexes.
  await first.stop();
  await fillHistory(databaseUrl, count);
  if (command === COMMAND) await keepFromSearch(databaseUrl);
  return startShop(databaseUrl, { command });
}

/** Indexing a million orders for the search would go on through the whole measurement. */
function keepFromSearch(databaseUrl) {
  return sql(
    databaseUrl,
    `DELETE FROM ordergate.search_passes;
     INSERT INTO ordergate.search_passes
       SELECT name, now(), gen_random_uuid() FROM unnest('{first,second}'::text[]) name`,
  );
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
