// Gets Ordergate into an empty folder as a user would, places an order and loads the console.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath, pathToFileURL } from 'node:url';

const PATIENCE_MS = 600_000;
const HASHED_NAME = /[\w-]+-[\w-]{8}\.(js|css)\b/g;
const project = fileURLToPath(new URL('..', import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'ordergate install '));
const run = (program, args, cwd = folder) => execFileSync(program, args, { cwd, stdio: 'inherit' });

function install(source) {
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  run('npm', ['install', '--no-audit', '--no-fund', '--loglevel=error', source]);
  return [join(folder, 'node_modules/.bin/ordergate')];
}

/** Each way returns the command that serves. `clone` and `git` see only what is committed. */
const WAYS = {
  clone() {
    run('git', ['clone', '--quiet', project, '.']);
    return ['npm', 'start'];
  },
  tarball() {
    run('npm', ['pack', '--loglevel=error', '--pack-destination', folder], project);
    return install(`./${readdirSync(folder)[0]}`);
  },
  git: () => install(`git+${pathToFileURL(project)}`),
};

async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

async function checkServing(url, service) {
  const deadline = Date.now() + PATIENCE_MS;
  while (!(await fetch(`${url}/health/ready`).catch(() => undefined))?.ok) {
    assert.equal(service.exitCode, null, 'The service ended before it was ready.');
    assert.ok(Date.now() < deadline, 'The service did not become ready.');
    await sleep(250);
  }
  const answer = await fetch(`${url}/orders`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({
      items: [{ name: 'Enamel mug', price: 12.5, qty: 2 }],
      paymentMethod: 'credit_card',
      totalAmount: 25,
      shippingAddress: { street: '12 Harbor St', city: 'Portland', zip: '04101', country: 'US' },
    }),
  });
  assert.equal(answer.status, 201, await answer.text());
  for (const page of ['/docs', '/openapi.json']) {
    assert.equal((await fetch(url + page)).status, 200, page);
  }
  await checkConsole(url);
}

/** Follows the page to its files, and the scripts to the views that they load later. */
async function checkConsole(url) {
  const paths = new Set(['/', '/console/logo.svg']);
  for (const path of paths) {
    const answer = await fetch(url + path);
    assert.equal(answer.status, 200, path);
    for (const [file] of (await answer.text()).matchAll(HASHED_NAME)) {
      paths.add(`/console/assets/${file}`);
    }
  }
  for (const part of ['.css', 'policy-view', 'draw-bars']) {
    assert.ok(
      [...paths].some((path) => path.includes(part)),
      `The console lacks ${part}.`,
    );
  }
}

try {
  const way = process.argv[2];
  assert.ok(way in WAYS, `Name one of: ${Object.keys(WAYS).join(', ')}.`);
  const [program, ...args] = WAYS[way]();
  const port = await freePort();
  const { DATABASE_URL, DATA_DIR, API_KEYS, ...inherited } = process.env;
  const env = { ...inherited, PORT: port };
  const service = spawn(program, args, { cwd: folder, env, stdio: 'inherit' });
  const exited = once(service, 'exit');
  const pidFile = join(folder, '.ordergate/postgres/data/postmaster.pid');
  try {
    await checkServing(`http://127.0.0.1:${port}`, service);
    assert.ok(existsSync(pidFile), 'The data is not in the folder where the command ran.');
  } finally {
    service.kill('SIGTERM');
    await exited;
  }
  assert.ok(!existsSync(pidFile), 'SIGTERM left the database running.');
  console.log(`${way}: served an order and the console, and stopped.`);
} finally {
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}
