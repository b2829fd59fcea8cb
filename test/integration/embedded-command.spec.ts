import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { anOrder, clientOf, eventually, sql, tempFolder } from '../support/app.js';
import { ADMIN, API_KEYS } from '../support/scenes.js';

const mugs = anOrder({ items: [{ name: 'Enamel mug', price: 12.5, qty: 2 }], totalAmount: 25 });
const started = [];

// A test here starts the service up to three times, which a busy machine makes slow.
jest.setTimeout(300_000);

afterEach(async () => {
  for (const command of started.splice(0)) {
    command.child.kill();
    await command.closed;
  }
});

function run(cwd, settings = {}) {
  const env = { PORT: '0', POSTGRES_BIN: process.env.POSTGRES_BIN, ...settings };
  const child = spawn(process.execPath, [resolve('dist/src/main.js')], {
    cwd,
    env,
    detached: true,
  });
  const command = { child, stdout: '', stderr: '', closed: once(child, 'close') };
  child.stdout.on('data', (text) => (command.stdout += text));
  child.stderr.on('data', (text) => (command.stderr += text));
  started.push(command);
  return command;
}

async function serve(cwd, settings?) {
  const command = run(cwd, settings);
  const url = await eventually(() => /listening on (\S+)/.exec(command.stdout)[1], 120_000);
  return { ...command, ...clientOf(url) };
}

describe('the command without DATABASE_URL', () => {
  it('refuses a second process with one line, and keeps orders across kill -9', async () => {
    const folder = tempFolder();
    const first = await serve(folder);
    const placed = await first.post('/orders', mugs);
    expect(placed.status).toBe(201);
    expect(first.stdout).toMatch(/PostgreSQL: +\d+\.\d+ from \/.+ \(.+\)/);

    const second = run(folder);
    expect(await second.closed).toEqual([1, null]);
    expect(second.stderr).toMatch(/^ordergate: Another Ordergate process is using .*DATA_DIR\.\n$/);

    first.child.kill('SIGKILL');
    const third = await serve(folder);
    expect((await third.get(`/orders/${placed.body.id}`)).status).toBe(200);
  });

  it('in production says where the orders are kept, and loads no samples', async () => {
    const folder = tempFolder();
    const service = await serve(folder, { NODE_ENV: 'production', LOG_LEVEL: 'silent', API_KEYS });

    expect(service.stderr).toMatch(/^WARNING: .*no DATABASE_URL/);
    expect(service.stderr).toContain(join(folder, '.ordergate'));
    expect((await service.as(ADMIN).get('/products')).body.data).toEqual([]);
  });

  it('finishes an order in flight on Ctrl-C, which npm delivers twice', async () => {
    const folder = tempFolder();
    const service = await serve(folder);
    const databaseUrl = readFileSync(join(folder, '.ordergate/url'), 'utf8').trim();
    const blocker = new pg.Client(databaseUrl).on('error', () => {});
    await blocker.connect();
    await blocker.query('BEGIN; SELECT FROM ordergate.products FOR UPDATE');
    const placing = service.post('/orders', mugs);
    await eventually(async () => {
      expect(await sql(databaseUrl, 'SELECT FROM pg_locks WHERE NOT granted')).toHaveLength(1);
    });

    for (let count = 0; count < 2; count++) {
      process.kill(-service.child.pid, 'SIGINT');
      await sleep(300);
    }
    await blocker.end();

    expect((await placing).status).toBe(201);
    expect(await service.closed).toEqual([0, null]);
    expect(existsSync(join(folder, '.ordergate/postgres/data/postmaster.pid'))).toBe(false);
  });
});
