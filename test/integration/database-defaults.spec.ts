import { randomUUID } from 'node:crypto';
import { Database } from '../../src/database/database.js';
import {
  anOrder,
  anOrderOf,
  atEnd,
  eventually,
  putProducts,
  sql,
  startApp,
  statusCounts,
} from '../support/app.js';
import { serveCommand } from '../support/command.js';

const server = process.env.TEST_DATABASE_URL;

/** A database as a provider might make it, and a user who owns one schema in it and no more. */
async function hostedDatabase({ options = '', defaults = [] } = {}) {
  const name = `test_${randomUUID().replaceAll('-', '')}`;
  await sql(server, `CREATE ROLE ${name} LOGIN PASSWORD 'hosted'`);
  atEnd(() => sql(server, `DROP ROLE ${name}`));
  await sql(server, `CREATE DATABASE ${name} ${options}`);
  atEnd(() => sql(server, `DROP DATABASE ${name} WITH (FORCE)`));
  const url = Object.assign(new URL(server), { pathname: name });
  await sql(
    url.href,
    `REVOKE TEMPORARY ON DATABASE ${name} FROM PUBLIC;
     CREATE SCHEMA ordergate AUTHORIZATION ${name};
     ${defaults.map((setting) => `ALTER DATABASE ${name} SET ${setting};`).join('')}`,
  );
  return Object.assign(url, { username: name, password: 'hosted' }).href;
}

describe('a database with defaults of its own, and no temporary tables', () => {
  let api;
  const many = (count, send) => Promise.all(Array.from({ length: count }, (_, n) => send(n)));

  beforeAll(async () => {
    const defaults = [
      "DateStyle = 'SQL, DMY'",
      "TimeZone = 'Asia/Kathmandu'",
      'default_transaction_isolation = serializable',
    ];
    api = await startApp({ settings: { DATABASE_URL: await hostedDatabase({ defaults }) } });
    await putProducts(api);
  });

  it('lists orders with their times, page by page', async () => {
    const { body: first } = await api.post('/orders', anOrder());
    const { body: second } = await api.post('/orders', anOrder());
    const { body: page } = await api.get('/orders?sort=oldest&limit=1');
    const { body: next } = await api.get(`/orders?sort=oldest&limit=1&cursor=${page.nextCursor}`);
    expect([...page.data, ...next.data]).toEqual([first, second]);
  });

  it('cancels orders of one product at the same time', async () => {
    const placed = await many(20, () => api.post('/orders', anOrderOf({ 'OPEN-1': 1 })));
    const cancelled = await many(40, (n) => api.post(`/orders/${placed[n >> 1].body.id}/cancel`));
    expect(statusCounts(cancelled)).toEqual({ 200: 40 });
    expect((await api.get('/products/OPEN-1')).body.reserved).toBe(0);
  });

  it('lets lone statements write one row at the same time', async () => {
    const answers = await many(40, (stock) => api.put('/products/ONE', { name: 'One', stock }));
    expect(statusCounts(answers)).toEqual({ 200: 40 });
  });

  it('runs a statement alike by every way to the database', async () => {
    const database = api.app.get(Database);
    const text = `SELECT current_setting('transaction_isolation') AS level, to_timestamp(0) AS at`;
    const expected = [{ level: 'read committed', at: new Date(0) }];
    expect(await database.query(text)).toEqual(expected);
    expect(await database.transaction((manager) => manager.query(text))).toEqual(expected);
    expect(await database.pipeline.use((session) => session.query(text))).toEqual(expected);
    expect(await database.transaction('REPEATABLE READ', (manager) => manager.query(text))).toEqual(
      [{ ...expected[0], level: 'repeatable read' }],
    );
  });

  it('imports a catalogue, and leaves no table behind', async () => {
    const tables = () => api.sql(`SELECT tablename FROM pg_tables ORDER BY 1`);
    const send = (csv, query = '') =>
      api.post(`/products/import${query}`, csv, { 'content-type': 'text/csv' });
    const before = await tables();
    const csv = 'sku,name,stock\nNEW-1,New,5\nMUG-1,Cup,70\n';
    expect((await send(csv, '?dryRun=true')).body).toMatchObject({ created: 1, updated: 1 });
    expect((await send(csv)).body).toMatchObject({ created: 1, updated: 1 });
    expect((await send('sku,stock\nNAMELESS,1\n')).status).toBe(422);
    expect(await tables()).toEqual(before);
  });
});

it('says at the start that a database is LATIN1, and names the letter that it cannot store', async () => {
  const options = `TEMPLATE template0 ENCODING 'LATIN1' LOCALE 'C' LOCALE_PROVIDER libc`;
  const api = await serveCommand({ DATABASE_URL: await hostedDatabase({ options }) });
  await eventually(() => expect(api.output.stdout).toContain('encoding is LATIN1'));
  await putProducts(api);

  const from = (name) => anOrder({ shippingAddress: { ...anOrder().shippingAddress, name } });
  const [good, ...refused] = await Promise.all([
    api.post('/orders', from('Zoë')),
    api.post('/orders', from('Łucja')),
    api.post('/orders', anOrder({ reference: 'Ł-1' })),
    api.put('/products/L-1', { name: 'Łyżka', stock: 1 }),
  ]);

  expect(good.status).toBe(201);
  for (const { status, body } of refused) {
    expect([status, body.detail]).toEqual([400, expect.stringMatching(/"Ł".* LATIN1/)]);
  }
});
