import { Database } from '../../src/database/database.js';
import { anOrder, createDatabase, putProducts, sql, startApp } from '../support/app.js';
import { startDatabaseProxy } from '../support/database-proxy.js';

async function startBehindProxy() {
  const url = await createDatabase();
  const proxy = await startDatabaseProxy(url);
  const api = await startApp({ settings: { DATABASE_URL: proxy.url } });
  await putProducts(api);
  return { api, proxy, url, database: api.app.get(Database) };
}

const openAll = (database) =>
  Promise.all(Array.from({ length: 7 }, () => database.query('SELECT pg_sleep(0.2)')));

it('answers 503 on connections that went dead in silence, and serves the repeats', async () => {
  const { api, proxy, database } = await startBehindProxy();
  const { body: order } = await api.post('/orders', anOrder());
  const sendAll = async () => {
    const answers = await Promise.all([
      api.post('/orders', anOrder(), { 'idempotency-key': 'once' }),
      api.post(`/orders/${order.id}/cancel`),
      api.get('/decisions'),
    ]);
    return answers.map(({ status }) => status);
  };
  await openAll(database);

  proxy.silence();

  expect(await sendAll()).toEqual([503, 503, 503]);
  expect(await sendAll()).toEqual([201, 200, 200]);
});

it('tells a connection that died under a statement, and its server frees the locks', async () => {
  const { proxy, url, database } = await startBehindProxy();
  const work = database.transaction(async (manager) => {
    await manager.query('SELECT FROM ordergate.products FOR UPDATE');
    proxy.silence();
    await manager.query('SELECT');
  });
  await expect(work).rejects.toThrow('gone silent');
  expect(await sql(url, 'SELECT FROM ordergate.products FOR UPDATE')).not.toHaveLength(0);
});

it('lets a slow statement finish', async () => {
  const { database } = await startBehindProxy();
  const slow = 'SELECT true AS finished FROM pg_sleep($1)';
  const answers = await Promise.all([
    database.query(slow, [12]),
    database.transaction((manager) => manager.query(slow, [12])),
    database.pipeline.use((session) => session.query(slow, [12])),
  ]);
  expect(answers).toEqual(Array(3).fill([{ finished: true }]));
});
