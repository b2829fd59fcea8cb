// Installs the tarball into a shop's existing application, as docs/extending.md says. The shop is
// on Nest 11 and TypeORM 0.3, and then moves to Nest 12 and TypeORM 1.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { startPostgres, startService } from '../bench/support/service.js';
import { EXAMPLE_ORDERS } from '../dist/src/orders/example-orders.js';
import { breaksInOpenApi } from './release/openapi.js';
import { copyOf } from './consumer.js';

const { folder, npm, pack } = copyOf('.ci/host');
const postgres = await startPostgres();
let databases = 0;
const newDatabase = () => postgres.createDatabase(`host_${databases++}`);

function assertOneNest() {
  npm('ls', '@nestjs/common', '@nestjs/core', '--depth=1');
  const { packages } = JSON.parse(readFileSync(join(folder, 'package-lock.json'), 'utf8'));
  assert.deepEqual(
    Object.keys(packages).filter((path) => /@nestjs\/(common|core)$/.test(path)),
    ['node_modules/@nestjs/common', 'node_modules/@nestjs/core'],
  );
}

async function withService(script, check) {
  const service = await startService({ DATABASE_URL: await newDatabase() }, join(folder, script));
  try {
    await service.call('PUT', '/products/MUG-1', { name: 'Enamel mug', stock: 10 });
    assert.equal((await service.call('POST', '/orders', orderBy('large'))).status, 201);
    assert.match((await service.call('GET', '/console')).body, /<title>Ordergate/);
    await check?.(service);
    return (await service.call('GET', '/openapi.json')).body;
  } finally {
    await service.stop();
  }
}

const orderBy = (id) => ({ ...EXAMPLE_ORDERS.accepted.value, customer: { id } });

/** Compiles and boots the shop as each kind of module, and then the command beside it. */
async function checkShop() {
  assertOneNest();
  for (const type of ['module', 'commonjs']) {
    npm('pkg', 'set', `type=${type}`);
    npm('exec', '--', 'tsc');
    await withService('dist/main.js', async ({ call }) => {
      assert.equal((await call('POST', '/accounts', { id: 'small', credit: 'much' })).status, 400);
      assert.equal((await call('POST', '/accounts', { id: 'small', credit: 20 })).status, 201);
      const { body } = await call('POST', '/orders', orderBy('small'));
      assert.equal(body.errors[0].code, 'credit.exceeded');
      assert.equal((await call('POST', '/orders', { items: 1 })).status, 400);
    });
  }
  return withService('node_modules/.bin/ordergate');
}

try {
  const tarball = pack();
  npm('install');
  npm('install', tarball, '@nestjs/swagger@11', '@nestjs/platform-fastify@11');
  const on11 = await checkShop();
  npm('exec', '--', 'tsc', '--noEmit', '--module', 'commonjs', '--moduleResolution', 'node10');
  process.env.DATABASE_URL = await newDatabase();
  npm('exec', '--', 'jest');

  const nest = ['common', 'core', 'platform-express', 'testing', 'typeorm'];
  npm(
    'uninstall',
    'ordergate',
    ...[...nest, 'swagger', 'platform-fastify'].map((name) => `@nestjs/${name}`),
  );
  npm('install', ...nest.map((name) => `@nestjs/${name}@12`), 'typeorm@1', 'typescript@5.9');
  npm('install', tarball);
  assert.deepEqual(breaksInOpenApi(await checkShop(), on11), []);
  console.log('The shop ran on Nest 11 and 12, as CommonJS and as ES modules.');
} finally {
  await postgres.stop();
}
