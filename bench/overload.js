// A flash sale: far more clients than a replica can serve, each sending again the moment that it
// has an answer. Meanwhile a bystander checks health, pays and cancels, on a new connection each.
import { request } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { builds, inRounds, readFlags, summarize } from './support/compare.js';
import { acceptedLoad, load, median } from './support/load.js';
import { startPostgres } from './support/service.js';
import { anOrder, SECRET, spread, startShop } from './support/shop.js';
import { report } from './support/targets.js';

const { rounds, seconds, connections } = readFlags({ rounds: 3, seconds: 15, connections: 4000 });

// What Kubernetes allows the probes of examples/kubernetes, and more than a shopper likes to wait.
const PATIENCE_MS = 3000;

const commands = builds();
const postgres = await startPostgres();
try {
  const shops = {};
  for (const [name, command] of Object.entries(commands)) {
    shops[name] = await startShop(await postgres.createDatabase(name), { command });
    await usual(shops[name]);
  }
  const results = await inRounds(rounds, shops, async (shop, name) => ({
    usual: await usual(shop),
    ...(await flood(shop, { canPay: name !== 'Release' })),
  }));

  const rows = summarize(results);
  for (const [name, all] of Object.entries(results)) {
    const statuses = {};
    for (const [status, count] of all.flatMap((result) => Object.entries(result.statuses))) {
      statuses[status] = (statuses[status] ?? 0) + count;
    }
    Object.assign(rows[name], {
      usual: Math.round(median(all.map(({ usual }) => usual.perSecond))),
      percent: Math.round(median(all.map((one) => (100 * one.perSecond) / one.usual.perSecond))),
      answers: JSON.stringify(statuses),
      peakMb: shops[name].memory().peak,
    });
  }
  console.log(`Under ${connections} connections`);
  console.table(rows);
  judge(rows.Ordergate, results);
  for (const shop of Object.values(shops)) await shop.stop();
} finally {
  await postgres.stop();
}

function usual({ url }) {
  return acceptedLoad(url, { connections: 32, seconds: seconds / 3, nextRequest: spread });
}

async function flood(shop, { canPay }) {
  const placed = [];
  for (let count = 0; count < seconds; count++) {
    const order = { ...anOrder([count % 100]), ...(canPay && { payWithin: '1h' }) };
    const { body } = await shop.call('POST', '/orders', order);
    if (!body.id) throw new Error(body.detail);
    placed.push(`/orders/${body.id}`);
  }
  const errands = { 'health check': [], payment: [], cancellation: [] };
  const visit = async (order, second) => {
    await sleep(1000 * (second + 0.5));
    errands['health check'].push(await timeOf(shop, 'GET', '/health/ready'));
    const paid = { result: 'succeeded' };
    if (canPay) errands.payment.push(await timeOf(shop, 'POST', `${order}/payment`, paid));
    errands.cancellation.push(await timeOf(shop, 'POST', `${order}/cancel`));
  };
  const [result] = await Promise.all([
    load(shop.url, { connections, seconds, nextRequest: spread }),
    ...placed.map(visit),
  ]);
  return { ...result, errands };
}

/** The milliseconds until a 200. Any other end counts as never. */
function timeOf({ url }, method, path, body) {
  const started = performance.now();
  const headers = { authorization: `Bearer ${SECRET}`, 'content-type': 'application/json' };
  return new Promise((resolve) => {
    request(url + path, { method, headers, agent: false }, (response) =>
      resolve(response.resume().statusCode === 200 ? performance.now() - started : Infinity),
    )
      .on('error', () => resolve(Infinity))
      .end(JSON.stringify(body));
  });
}

function judge({ percent, answers, peakMb }, results) {
  report('Of the usual rate', `${percent}%`, '60% or more', percent >= 60);
  const isClean = Object.keys(JSON.parse(answers)).every((status) => /201|503/.test(status));
  report('Answers', answers, 'only 201 and 503', isClean);
  report('Peak memory', `${peakMb} MB`, 'below 350', peakMb < 350);
  for (const errand of Object.keys(results.Ordergate[0].errands)) {
    const timesOf = (name) => results[name].flatMap(({ errands }) => errands[errand]);
    const describe = (times) =>
      `median ${median(times).toFixed(0)} ms, slowest ${Math.max(...times).toFixed(0)}`;
    const [times, before] = [timesOf('Ordergate'), timesOf('Release')];
    const figure = describe(times) + (before.length > 0 ? `; the release ${describe(before)}` : '');
    report(`A ${errand}`, figure, `each within ${PATIENCE_MS}`, Math.max(...times) <= PATIENCE_MS);
  }
}
