// Idle memory, long orders, a page of the largest decisions, and memory over time.
import { setTimeout as sleep } from 'node:timers/promises';
import { builds, readFlags } from './support/compare.js';
import { acceptedLoad, median, medianTime } from './support/load.js';
import { startPostgres } from './support/service.js';
import { anOrder, SECRET, spread, startShop } from './support/shop.js';
import { report } from './support/targets.js';

const { minutes } = readFlags({ minutes: 10 });
const commands = builds();
const postgres = await startPostgres();
try {
  const databaseUrl = await postgres.createDatabase('limits');
  await withShop(databaseUrl, commands.Ordergate, idleAndLongOrders);
  await largePage();
  if (minutes > 0) await withShop(databaseUrl, commands.Ordergate, soak);
} finally {
  await postgres.stop();
}

/** Each measurement has a new process, so that the peak of memory is its own. */
async function withShop(databaseUrl, command, measure) {
  const service = await startShop(databaseUrl, { products: 5000, command });
  return measure(service).finally(() => service.stop());
}

async function idleAndLongOrders(service) {
  await sleep(3000);
  const { now } = service.memory();
  report('Idle memory', `${now} MB`, 'below 200', now < 200);

  const timeOf = (lines, calls) =>
    medianTime(calls, async () => {
      const { body } = await service.call('POST', '/orders', anOrder([...Array(lines).keys()]));
      if (!body.id) throw new Error(body.detail);
    });
  const first = await timeOf(1000, 1);
  report(
    'A 1,000-line order, as the first request',
    `${first.toFixed(0)} ms`,
    'at most 250',
    first <= 250,
  );
  await timeOf(5000, 3);
  const [short, long] = [await timeOf(500, 15), await timeOf(5000, 15)];
  const figure = `${long.toFixed(0)} ms, ${(long / short).toFixed(1)} times 500 lines`;
  report('A 5,000-line order', figure, 'at most 12 times', long <= 12 * short);
}

async function largePage() {
  const items = Array.from({ length: 5000 }, (_, n) => ({
    sku: `${n}`.padEnd(100, '-'),
    price: -1,
    qty: 0,
  }));
  const pages = {};
  for (const [name, command] of Object.entries(commands)) {
    const databaseUrl = await postgres.createDatabase(name);
    await withShop(databaseUrl, command, async ({ call }) => {
      for (let count = 0; count < 12; count++)
        await call('POST', '/orders', { ...anOrder([]), items });
    });
    pages[name] = await withShop(databaseUrl, command, async ({ url, memory }) => {
      const headers = { authorization: `Bearer ${SECRET}` };
      const response = await fetch(`${url}/decisions`, { headers });
      if (!response.ok) throw new Error(`GET /decisions: ${response.status}`);
      return { size: (await response.arrayBuffer()).byteLength / 1e6, peak: memory().peak };
    });
  }
  const describe = ({ size, peak }) => `${size.toFixed(1)} MB in a process of ${peak} MB`;
  report(
    'GET /decisions after twelve orders of 5,000 faulty lines',
    `${describe(pages.Ordergate)}; the release ${describe(pages.Release)}`,
    'below 10 and 350',
    pages.Ordergate.size < 10 && pages.Ordergate.peak < 350,
  );
}

async function soak(service) {
  const samples = [];
  const onTick = () => samples.push(service.memory().now);
  const { statuses } = await acceptedLoad(service.url, {
    connections: 32,
    seconds: minutes * 60,
    nextRequest: spread,
    onTick,
  });
  const tenth = Math.ceil(samples.length / 10);
  const [early, late] = [median(samples.slice(tenth, 2 * tenth)), median(samples.slice(-tenth))];
  const { peak } = service.memory();
  report(`Peak memory over ${statuses[201]} orders`, `${peak} MB`, 'below 350', peak < 350);
  report(
    'Memory in the second and the last tenth',
    `${early} and ${late} MB`,
    'within 10%',
    late <= early * 1.1,
  );
}
