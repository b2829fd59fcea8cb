import iconv from 'iconv-lite';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { MIGRATIONS } from '../../migrations/index.js';
import {
  anOrder,
  createDatabase,
  eventually,
  putProducts,
  sql,
  tempFile,
  tempFolder,
} from '../support/app.js';
import { runCommand, serveCommand } from '../support/command.js';
import { startDatabaseProxy } from '../support/database-proxy.js';
import { holdProduct } from '../support/held-product.js';
import { json, startStandIn } from '../support/stand-in.js';

const SECRET = 'a-secret-of-24-characters';
let DATABASE_URL;

beforeEach(async () => {
  DATABASE_URL = await createDatabase();
});

describe('a start that cannot succeed', () => {
  async function lineOf(settings) {
    const { code, stdout, stderr } = await runCommand([], { DATABASE_URL, ...settings }).ended;
    expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
    expect(stderr).toMatch(/^ordergate: .+\n$/);
    return stderr;
  }

  it.each([
    [{ RATE_LIMIT: 'fast' }, /RATE_LIMIT must be a whole number/],
    [{ HOST: '0.0.0.0' }, /API_KEYS must be set when HOST/],
    [{ NODE_ENV: 'production' }, /API_KEYS must be set when NODE_ENV/],
  ])('ends with one line for %j', async (settings, line) => {
    expect(await lineOf(settings)).toMatch(line);
  });

  it('points to the fault in a policy file', async () => {
    const POLICY_FILE = tempFile('policy.yaml', 'chain: [{ handler: InventoryChek }]');

    expect(await lineOf({ POLICY_FILE })).toMatch(/POLICY_FILE.*#\/chain\/0\/handler/);
  });

  it('names a database that is not there, without its password', async () => {
    const proxy = await startDatabaseProxy(DATABASE_URL);
    await proxy.cut();
    const line = await lineOf({
      DATABASE_URL: Object.assign(new URL(proxy.url), { password: SECRET }).href,
    });

    expect(line).toContain('DATABASE_URL');
    expect(line).not.toContain(SECRET);
  });

  it('names a port that is in use', async () => {
    const other = await startStandIn(json({}));
    const { port } = new URL(other.url);

    expect(await lineOf({ PORT: port }).finally(other.close)).toContain(`PORT ${port} is in use`);
  });
});

it.each(['', 'serve', 'migrate', 'check'])(
  '"ordergate %s --help" gives the usage',
  async (name) => {
    const { code, stdout } = await runCommand([name, '--help'].filter(Boolean)).ended;

    expect(code).toBe(0);
    expect(stdout).toContain(`Usage: ordergate ${name}`);
  },
);

it('migrates, and then finds nothing to do', async () => {
  const migrate = () => runCommand(['migrate'], { DATABASE_URL }).ended;

  expect(await migrate()).toMatchObject({ code: 0, stdout: expect.stringMatching(/^Applied /) });
  expect(await migrate()).toMatchObject({ code: 0, stdout: 'The database is up to date.\n' });
  const schemas = `SELECT DISTINCT schemaname FROM pg_stat_user_tables`;
  expect(await sql(DATABASE_URL, schemas)).toEqual([{ schemaname: 'ordergate' }]);
});

it('migrates once for replicas that start together, and adds no samples', async () => {
  const replicas = await Promise.all([1, 2, 3].map(() => serveCommand({ DATABASE_URL })));

  for (const replica of replicas) {
    expect((await replica.get('/policy')).body.version).toBe(1);
    expect((await replica.get('/products')).body.data).toEqual([]);
  }
  expect(await sql(DATABASE_URL, 'SELECT FROM ordergate.migrations')).toHaveLength(
    MIGRATIONS.length,
  );
});

it('reads a .env and a policy file as Windows saves them, under the environment', async () => {
  const folder = tempFolder();
  const save = (name, ...lines) =>
    writeFileSync(
      join(folder, name),
      iconv.encode(lines.join('\r\n'), 'utf-16le', { addBOM: true }),
    );
  save('.env', `API_KEYS="café:admin:${SECRET}"`, '', 'POLICY_FILE=shop.yaml ', 'PORT=none');
  save('shop.yaml', '# Boutique de Zoé', 'currencies: [EUR]', '');

  const admin = (await serveCommand({ DATABASE_URL }, folder)).as(SECRET);

  expect((await admin.get('/me')).body.name).toBe('café');
  expect((await admin.get('/policy')).body.policy.currencies).toEqual(['EUR']);
});

it('logs one line for an order, with no secret, card or person in it', async () => {
  const service = await serveCommand({ DATABASE_URL, API_KEYS: `shop:admin:${SECRET}` });
  const shop = service.as(SECRET);
  await putProducts(shop);
  const order = anOrder({ customer: { email: 'buyer@example.com' } });

  const { body } = await shop.post('/orders', order, { 'x-request-id': 'trace-1' });
  await shop.post('/orders', anOrder({ payment: { token: '4242424242424242' } }));
  await shop.post('/orders', '{"payment": x4242424242424242}');
  service.child.kill('SIGTERM');
  const { stdout, stderr } = await service.ended;

  const lines = stdout.split('\n').filter((line) => line.startsWith('{'));
  expect(lines.map((line) => JSON.parse(line))).toMatchObject([
    { requestId: 'trace-1', orderId: body.id, decisionId: body.decisionId, outcome: 'accepted' },
  ]);
  expect(stdout + stderr).not.toMatch(new RegExp(`${SECRET}|42424242|buyer@`));
});

it('finishes what is in flight at SIGTERM, and takes nothing new', async () => {
  const service = await serveCommand({ DATABASE_URL });
  await putProducts(service);
  expect((await service.get('/health/ready')).status).toBe(200);
  const mug = await holdProduct(DATABASE_URL, 'MUG-1');
  const inFlight = service.post('/orders', anOrder());
  await mug.untilAwaited();

  service.child.kill('SIGTERM');
  await eventually(async () => expect((await service.get('/health/ready')).status).toBe(503));
  service.child.kill('SIGTERM');
  expect((await service.get('/health/live')).status).toBe(200);
  expect((await service.post('/orders', anOrder())).body.type).toMatch(/shutting-down$/);
  await mug.release();

  const { status, body } = await inFlight;
  expect(status).toBe(201);
  expect(await service.ended).toMatchObject({ code: 0, stderr: '' });
  expect(await sql(DATABASE_URL, 'SELECT id FROM ordergate.orders')).toEqual([{ id: body.id }]);
});

it('answers 503 while the database is away, and recovers by itself', async () => {
  const proxy = await startDatabaseProxy(DATABASE_URL);
  const service = await serveCommand({ DATABASE_URL: proxy.url });
  await putProducts(service);
  const place = () => service.post('/orders', anOrder(), { 'idempotency-key': 'retried' });
  const mug = await holdProduct(DATABASE_URL, 'MUG-1');
  const inFlight = place();
  await mug.untilAwaited();

  await proxy.cut();
  await mug.release();
  const answers = [
    await inFlight,
    await place(),
    await service.post('/orders/validate', anOrder()),
    await service.patch('/products/MUG-1', { stockDelta: 1 }),
    await service.get('/orders'),
    await service.get('/health/ready'),
  ];
  for (const { status, headers, body } of answers) {
    expect([status, body.type]).toEqual([503, 'urn:ordergate:problem:database-unavailable']);
    expect(headers.get('retry-after')).toBe('1');
  }
  expect((await service.get('/health/live')).status).toBe(200);

  await proxy.restore();
  await eventually(async () => expect((await service.get('/health/ready')).status).toBe(200));
  expect((await place()).status).toBe(201);
  expect((await service.get('/products/MUG-1')).body.reserved).toBe(2);
});
