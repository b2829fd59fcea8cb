// Follows docs/operations.md: moves the embedded database to an older, external server with
// dump.sql, and then backs that one up with pg_dump.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { Load } from '../bench/faults/load.js';
import { Postgres, urlOf } from '../bench/faults/postgres.js';
import { createFolder } from '../bench/faults/processes.js';
import { Replica } from '../bench/faults/replica.js';
import { Rig } from '../bench/faults/rig.js';
import { orderFor } from '../bench/faults/shop.js';
import { COMMAND } from '../bench/support/service.js';

const folder = createFolder();
const run = (program, args, env) =>
  execFileSync(program, args, { env: { ...process.env, ...env }, stdio: 'pipe', maxBuffer: 1e9 });

async function contentsOf(service) {
  const lists = ['/orders', '/decisions', '/products', '/policy/versions'];
  return Promise.all(lists.map((path) => service.list(path)));
}

async function checkCopy(url, contents, purchase) {
  const service = await new Replica(COMMAND, folder, { DATABASE_URL: url }).start();
  assert.deepEqual(await contentsOf(service), contents);
  const repeat = await new Load([service]).send(purchase);
  assert.equal(repeat.body.decisionId, purchase.answer.decisionId);
  return service;
}

const rig = new Rig(COMMAND, folder, 'backup');
await rig.start({ isEmbedded: true });
await rig.load.acceptsMore(200);
await rig.load.finish();
const [original] = rig.replicas;
await original.call('PUT', '/policy', { reviewExpiry: '1h' });
await original.call('PUT', '/products/odd', { name: 'Zoë\'s "mug" \\. 日本', stock: null });
const contents = await contentsOf(original);

const backup = join(folder, 'backup.sql');
const embeddedUrl = readFileSync(join(folder, 'embedded/url'), 'utf8').trim();
run('psql', ['-X', embeddedUrl, '-f', 'scripts/dump.sql', '-o', backup]);
await rig.stop();

const postgres = await Postgres.create(join(folder, 'external'));
await postgres.query('CREATE USER shop');
const [moved, restored] = ['moved', 'restored'].map((name) =>
  Object.assign(new URL(urlOf(postgres.port)), { username: 'shop', pathname: name }).toString(),
);
for (const name of ['moved', 'restored'])
  await postgres.query(`CREATE DATABASE ${name} OWNER shop`);

run(process.execPath, [COMMAND, 'migrate'], { DATABASE_URL: moved });
run('psql', ['-X', moved, '-f', backup]);
assert.throws(() => run('psql', ['-X', moved, '-f', backup]), /already has orders/);

const dump = join(folder, 'ordergate.dump');
run('pg_dump', ['--format=custom', '--schema=ordergate', `--file=${dump}`, moved]);
run('pg_restore', ['--no-owner', '--single-transaction', `--dbname=${restored}`, dump]);

for (const url of [moved, restored]) {
  const service = await checkCopy(url, contents, rig.load.purchases[0]);
  const items = [{ sku: 'hot', price: 4, qty: 1 }];
  await service.call('POST', '/orders', { ...orderFor('backup', 'new'), items, totalAmount: 4 });
  await service.stop();
}
await postgres.stop();
rmSync(folder, { recursive: true, force: true, maxRetries: 10 });
console.log(`${contents[0].length} orders came through both kinds of backup unchanged.`);
