// Idle memory, long orders, overload, and memory over time. Usage: node bench/limits.js [MINUTES]
import { setTimeout as sleep } from 'node:timers/promises';
import { acceptedLoad, load, median, medianTime, percentile } from './support/load.js';
import { startPostgres } from './support/service.js';
import { anOrder, spread, startShop } from './support/shop.js';
import { report } from './support/targets.js';

const minutes = Number(process.argv[2] ?? 10);
const postgres = await startPostgres();
try {
  const databaseUrl = await postgres.createDatabase('limits');
  for (const measure of [idleAndLongOrders, overload, soak]) {
    const service = await startShop(databaseUrl, { products: 5000 });
    await measure(service);
    await service.stop();
  }
} finally {
  await postgres.stop();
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

/** Far more clients than the queue holds, each sending again at once when it is refused. */
async function overload(service) {
  const { statuses, times, perSecond } = await load(service.url, {
    connections: 4000,
    seconds: 20,
    nextRequest: spread,
  });
  const isClean = Object.keys(statuses).join() === '201,503';
  report('Answers to 4,000 connections', JSON.stringify(statuses), 'only 201 and 503', isClean);
  console.log(
    `       ${perSecond.toFixed(0)} orders a second; median refusal ${percentile(times[503] ?? [], 50)?.toFixed(0)} ms`,
  );
  const { peak } = service.memory();
  report('Peak memory under overload', `${peak} MB`, 'below 350', peak < 350);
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
