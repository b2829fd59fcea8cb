// Ordergate beside its release and the baseline, in alternating rounds on one PostgreSQL server.
import { writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { builds, inRounds, readFlags, summarize } from './support/compare.js';
import { acceptedLoad } from './support/load.js';
import { barChart } from './support/plot.js';
import { sql, startPostgres, startService } from './support/service.js';
import { hot, SKUS, spread, startShop, STOCK } from './support/shop.js';
import { report } from './support/targets.js';

const flags = readFlags({ rounds: 3, seconds: 8, plot: '', 'no-baseline': false });

const TIMES_THE_RELEASE = 1.25;
const LOADS = [
  { name: 'Spread over 1,000 SKUs', connections: 32, nextRequest: spread },
  { name: 'One SKU in every order', connections: 32, nextRequest: hot },
  { name: 'One client alone', connections: 1, nextRequest: spread, seconds: 1 },
];

const commands = builds();
const postgres = await startPostgres();
try {
  const [server] = await sql(
    postgres.url,
    `SELECT current_setting('server_version') AS version, current_setting('fsync') AS fsync,
       current_setting('synchronous_commit') AS synchronous_commit`,
  );
  console.log('PostgreSQL', server);
  if (server.fsync !== 'on' || server.synchronous_commit !== 'on')
    throw new Error('Commits must be durable.');

  const services = flags['no-baseline'] ? {} : { Baseline: await startBaseline() };
  for (const [name, command] of Object.entries(commands)) {
    services[name] = await startShop(await postgres.createDatabase(name), { command });
  }
  let acknowledged = 0;
  const run = (rounds, load) =>
    inRounds(rounds, services, async ({ url }, name) => {
      const result = await acceptedLoad(url, { seconds: flags.seconds, ...load });
      if (name === 'Ordergate') acknowledged += result.statuses[201];
      return result;
    });
  await run(1, { ...LOADS[0], seconds: Math.min(6, 2 * flags.seconds) });

  const groups = [];
  for (const load of LOADS) {
    const rows = summarize(await run(flags.rounds, load));
    console.log(`\n${load.name}`);
    console.table(rows);
    if (load.connections === 1) continue;
    compare(rows);
    const bars = Object.entries(rows).map(([name, { perSecond }]) => ({ name, perSecond }));
    groups.push({ title: load.name, bars });
  }

  const stored = {};
  for (const name in commands) stored[name] = await storageOf(services[name]);
  console.log('\nBytes stored for an order, with its decision');
  console.table(stored);
  console.log(
    `       The search adds ${await searchBytesOf(services.Ordergate)} once it has caught up.`,
  );
  const { orders } = stored.Ordergate;
  report('Orders stored', orders, `the ${acknowledged} acknowledged`, orders === acknowledged);
  const [before, peak] = [services.Release.memory().peak, services.Ordergate.memory().peak];
  report('Peak memory', `${peak} MB, the release ${before}`, 'below 350', peak < 350);
  if (flags.plot) writeFileSync(flags.plot, barChart('Durable orders a second', groups));
  for (const name in services) await services[name].stop();
} finally {
  await postgres.stop();
}

async function startBaseline() {
  const DATABASE_URL = await postgres.createDatabase('baseline');
  const script = fileURLToPath(new URL('baseline/dist/main.js', import.meta.url));
  const service = await startService({ DATABASE_URL }, script);
  const products =
    "INSERT INTO products SELECT 'SKU-' || n, 10, $2 FROM generate_series(0, $1 - 1) n";
  await sql(DATABASE_URL, products, [SKUS, STOCK]);
  return service;
}

function compare({ Baseline, Release, Ordergate: { perSecond, p99 } }) {
  const ratio = perSecond / Release.perSecond;
  const target = `${TIMES_THE_RELEASE} or more`;
  report('Times the release', ratio.toFixed(2), target, ratio >= TIMES_THE_RELEASE);
  report('p99', `${p99} ms`, `at most the release's ${Release.p99}`, p99 <= Release.p99);
  if (!Baseline) return;
  const [now, before] = [perSecond, Release.perSecond].map((rate) => rate / Baseline.perSecond);
  console.log(`       Times the baseline: ${now.toFixed(1)}, the release ${before.toFixed(1)}`);
}

/** Counts every table that placing writes to but the catalogue, wherever an order's parts are. */
async function storageOf({ databaseUrl }) {
  const [{ orders, tables, indexes }] = await sql(
    databaseUrl,
    `SELECT (SELECT count(*) FROM ordergate.orders)::int AS orders,
       sum(pg_table_size(oid)) AS tables, sum(pg_indexes_size(oid)) AS indexes
     FROM pg_class WHERE relnamespace = 'ordergate'::regnamespace AND relkind = 'r'
       AND relname <> 'products' AND relname NOT LIKE 'search%'`,
  );
  const [inTables, inIndexes] = [tables, indexes].map((bytes) => Math.round(bytes / orders));
  return { orders, inTables, inIndexes, inAll: inTables + inIndexes };
}

/** The search is filled in when orders pause, so this takes what a few quiet seconds bring. */
async function searchBytesOf({ databaseUrl }) {
  await sleep(5000);
  const [{ bytes }] = await sql(
    databaseUrl,
    `SELECT pg_total_relation_size('ordergate.search_entries') / nullif(count(*), 0) AS bytes
     FROM ordergate.search_entries`,
  );
  return bytes;
}
