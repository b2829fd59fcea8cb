import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { Webhook } from 'standardwebhooks';
import {
  anOrderOf,
  clientOf,
  createDatabase,
  eventually,
  putProducts,
  sql,
  tempFolder,
} from '../support/app.js';
import { json, SIGNING_SECRET, startStandIn } from '../support/stand-in.js';

const services = [];
let receiver;

async function serve(DATABASE_URL) {
  const env = {
    DATABASE_URL,
    PORT: '0',
    LOG_LEVEL: 'silent',
    WEBHOOK_URL: receiver.url,
    WEBHOOK_SECRET: SIGNING_SECRET,
  };
  const child = spawn(process.execPath, [resolve('dist/src/main.js')], {
    env,
    cwd: tempFolder(),
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  const stop = (signal) => (child.kill(signal), exited);
  services.push(stop);
  const [greeting] = await Promise.race([once(child.stdout, 'data'), exited]);
  return { ...clientOf(/http:\S+/.exec(greeting)[0]), stop };
}

beforeAll(async () => (receiver = await startStandIn(json({}, 503))));
afterAll(async () => {
  await Promise.all(services.map((stop) => stop('SIGKILL')));
  await receiver.close();
});

it('delivers what was backing off, in flight or waiting at a kill -9, within 30 s of the restart', async () => {
  const database = await createDatabase();
  const first = await serve(database);
  await putProducts(first, { ANY: { name: 'Anything', stock: null } });
  const acknowledged = [];
  const place = async () => {
    const { status, body } = await first.post('/orders', anOrderOf({ ANY: 1 }));
    if (status === 201) acknowledged.push(body.id);
  };

  // As after a day of refusals, the first events are next due in hours.
  await Promise.all(Array.from({ length: 5 }, place));
  await eventually(async () => {
    const putOff = await sql(
      database,
      `UPDATE ordergate.webhook_events SET due_at = now() + interval '6 hours'
      WHERE last_error IS NOT NULL RETURNING id`,
    );
    expect(putOff).toHaveLength(5);
  });
  Object.assign(receiver, { received: [], answer: () => undefined });
  const shoppers = Promise.allSettled(
    Array.from({ length: 8 }, async () => {
      for (;;) await place();
    }),
  );
  await eventually(() =>
    expect(receiver.received.length > 10 && acknowledged.length > 150).toBe(true),
  );
  await first.stop('SIGKILL');
  await shoppers;

  const idsInFlight = receiver.received.map(({ headers }) => headers['webhook-id']);
  Object.assign(receiver, { received: [], answer: json({}) });
  const second = await serve(database);
  await eventually(
    async () => expect((await second.get('/webhooks/events')).body.data).toEqual([]),
    30_000,
  );

  const told = receiver.received.map(
    ({ body, headers }) => new Webhook(SIGNING_SECRET).verify(body, headers).data.id,
  );
  const stored = (await sql(database, 'SELECT id FROM ordergate.orders')).map(({ id }) => id);
  expect(told).toEqual(expect.arrayContaining(acknowledged));
  expect(new Set(told)).toEqual(new Set(stored));
  expect(receiver.received.map(({ headers }) => headers['webhook-id'])).toEqual(
    expect.arrayContaining(idsInFlight),
  );

  // An orderly stop waits for no receiver, and hands its event back.
  Object.assign(receiver, { received: [], answer: () => undefined });
  await second.post('/orders', anOrderOf({ ANY: 1 }));
  await eventually(() => expect(receiver.received).toHaveLength(1));
  expect(await second.stop('SIGTERM')).toEqual([0, null]);
  expect(await sql(database, 'SELECT last_error FROM ordergate.webhook_events')).toEqual([
    { last_error: 'The service was stopped.' },
  ]);
}, 120_000);
