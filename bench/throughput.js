// Ordergate beside the baseline, in alternating rounds on one PostgreSQL server.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { acceptedLoad, median } from './support/load.js';
import { barChart } from './support/plot.js';
import { sql, startPostgres, startService } from './support/service.js';
import { hot, SKUS, spread, startShop, STOCK } from './support/shop.js';
import { report } from './support/targets.js';

const { values: options } = parseArgs({
  options: {
    rounds: { type: 'string', default: '3' },
    seconds: { type: 'string', default: '8' },
    plot: { type: 'string' },
  },
});

const LOADS = [
  { name: 'Spread over 1,000 SKUs', connections: 32, nextRequest: spread, times: 4 },
  { name: 'One SKU in every order', connections: 32, nextRequest: hot, times: 6 },
  { name: 'One client alone', connections: 1, nextRequest: spread },
];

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

  const databaseUrl = await postgres.createDatabase('ordergate');
  const services = { Baseline: await startBaseline(), Ordergate: await startShop(databaseUrl) };
  let acknowledged = 0;
  const run = async (name, load, seconds) => {
    const result = await acceptedLoad(services[name].url, { ...load, seconds });
    if (name === 'Ordergate') acknowledged += result.statuses[201];
    return result;
  };
  for (const name in services) await run(name, LOADS[0], 6);

  const groups = [];
  for (const load of LOADS) {
    const rounds = { Baseline: [], Ordergate: [] };
    for (let round = 0; round < Number(options.rounds); round++) {
      for (const name in services)
        rounds[name].push(await run(name, load, Number(options.seconds)));
    }
    const [baseline, ordergate] = Object.entries(rounds).map(([name, results]) =>
      summarize(name, results),
    );
    console.log(`\n${load.name}`);
    console.table([baseline, ordergate]);
    compare(load, baseline, ordergate);
    if (load.times) groups.push({ title: load.name, bars: [baseline, ordergate] });
  }

  const [{ stored }] = await sql(
    databaseUrl,
    'SELECT count(*)::int AS stored FROM ordergate.orders',
  );
  report('Orders stored', stored, `the ${acknowledged} acknowledged`, stored === acknowledged);
  const { peak } = services.Ordergate.memory();
  report('Peak memory', `${peak} MB`, 'below 350', peak < 350);
  if (options.plot) writeFileSync(options.plot, barChart('Durable orders a second', groups));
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

function summarize(name, results) {
  const middle = (figure, digits) =>
    Number(median(results.map((result) => result[figure])).toFixed(digits));
  const rounds = results.map(({ perSecond }) => Math.round(perSecond)).join(' ');
  return {
    name,
    perSecond: middle('perSecond', 0),
    p50: middle('p50', 2),
    p99: middle('p99', 1),
    rounds,
  };
}

function compare({ times }, baseline, ordergate) {
  const latency = times ? 'p99' : 'p50';
  const ratio = ordergate.perSecond / baseline.perSecond;
  if (times) report('Times the baseline', ratio.toFixed(1), `${times} or more`, ratio >= times);
  report(
    latency,
    `${ordergate[latency]} ms`,
    `at most ${baseline[latency]}`,
    ordergate[latency] <= baseline[latency],
  );
}
