// Orders a second with no receiver, and with one that takes, refuses or never answers events.
// Usage: node bench/webhooks.js [SECONDS] [ROUNDS]
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { acceptedLoad, median } from './support/load.js';
import { sql, startPostgres } from './support/service.js';
import { spread, startShop } from './support/shop.js';

const [seconds = 5, rounds = 3] = process.argv.slice(2).map(Number);

const RECEIVERS = {
  none: undefined,
  taking: (response) => response.end(),
  refusing: (response) => response.writeHead(503).end(),
  silent: () => undefined,
};

const receiver = createServer((request, response) =>
  request.resume().on('end', () => RECEIVERS[request.url.slice(1)](response)),
);
await once(receiver.listen(0, '127.0.0.1'), 'listening');

async function measure(postgres, name, round) {
  const database = await postgres.createDatabase(`${name}${round}`);
  const shop = await startShop(database, {
    WEBHOOK_URL: RECEIVERS[name] && `http://127.0.0.1:${receiver.address().port}/${name}`,
    WEBHOOK_SECRET: randomBytes(32).toString('base64'),
  });
  const run = () => acceptedLoad(shop.url, { connections: 32, seconds, nextRequest: spread });
  await run();
  const result = await run();
  const [{ backlog }] = await sql(
    database,
    'SELECT count(*)::int AS backlog FROM ordergate.webhook_events',
  );
  await shop.stop();
  return { ...result, backlog };
}

const postgres = await startPostgres();
try {
  const results = Object.fromEntries(Object.keys(RECEIVERS).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const name in results) results[name].push(await measure(postgres, name, round));
  }
  console.table(
    Object.entries(results).map(([name, runs]) => {
      const middle = (member) => Math.round(median(runs.map((run) => run[member])));
      return {
        receiver: name,
        'orders/s': middle('perSecond'),
        'p99 ms': middle('p99'),
        backlog: middle('backlog'),
      };
    }),
  );
} finally {
  receiver.close().closeAllConnections();
  await postgres.stop();
}
