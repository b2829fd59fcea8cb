// node .ci/check-shop.js vendure|medusa [FOLDER]
// Installs the platform from its lock file and the plugin from its tarball, and shops there.
// With FOLDER, the platform is kept in it for the next run.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { startPostgres, startService } from '../bench/support/service.js';
import { PROJECT } from './consumer.js';
import { installClient } from './install-client.js';

const API_KEY = 'a-key-that-only-the-test-shop-uses';
const NO_TELEMETRY = {
  VENDURE_DISABLE_TELEMETRY: 'true',
  MEDUSA_DISABLE_TELEMETRY: 'true',
  SCARF_ANALYTICS: 'false',
  DO_NOT_TRACK: '1',
};

const [platform, kept] = process.argv.slice(2);
if (!['vendure', 'medusa'].includes(platform)) {
  throw new Error('Usage: node .ci/check-shop.js vendure|medusa [FOLDER]');
}
if (platform === 'medusa' && parseInt(process.versions.node) < 22) {
  throw new Error('Medusa needs Node 22. docs/medusa.md has the command.');
}
const folder = kept ? resolve(kept) : fs.mkdtempSync(join(tmpdir(), `ordergate-${platform}-`));
if (!kept) process.once('exit', () => remove(folder));
const plugin = join(folder, 'integrations', platform);
const env = { ...process.env, ...NO_TELEMETRY };

copySources();
installPlatform();
installClient(folder);
installPlugin();
process.exitCode = await shop();

function copySources() {
  // The folder's own files are replaced, so it must not be one that holds anything else.
  const mark = join(folder, '.test-shop');
  if (fs.existsSync(folder) && fs.readdirSync(folder).length > 0 && !fs.existsSync(mark)) {
    throw new Error(`${folder} is neither empty nor from an earlier run.`);
  }
  remove(join(folder, 'integrations'));
  const filter = (path) => !/\/(node_modules|dist|\.medusa)$/.test(path);
  const options = { recursive: true, filter };
  fs.cpSync(join(PROJECT, 'integrations'), join(folder, 'integrations'), options);
  fs.writeFileSync(mark, '');
}

function installPlatform() {
  const lock = fs.readFileSync(join(plugin, 'test/package-lock.json'), 'utf8');
  const stamp = join(folder, 'node_modules/.installed-from');
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === lock) return;
  for (const name of ['package.json', 'package-lock.json']) {
    fs.copyFileSync(join(plugin, 'test', name), join(folder, name));
  }
  run(folder, 'npm', 'ci', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error');
  fs.writeFileSync(stamp, lock);
}

function installPlugin() {
  run(plugin, join(folder, 'node_modules/.bin/tsc'), '--noEmit');
  // As a user packs it: with the project's compiler, and no platform to look at.
  run(
    join(PROJECT, 'integrations', platform),
    'npm',
    'pack',
    '--silent',
    '--pack-destination',
    plugin,
  );
  const tarball = fs.readdirSync(plugin).find((name) => name.endsWith('.tgz'));
  const target = join(folder, 'node_modules', `ordergate-${platform}`);
  remove(target);
  fs.mkdirSync(target);
  run(plugin, 'tar', '-xzf', tarball, '-C', target, '--strip-components=1');
  run(plugin, join(folder, 'node_modules/.bin/tsc'), '-p', 'test');
}

async function shop() {
  const postgres = await startPostgres();
  let service;
  try {
    service = await startService({
      DATABASE_URL: await postgres.createDatabase('ordergate'),
      POLICY_FILE: join(folder, 'node_modules', `ordergate-${platform}`, 'policy.yaml'),
      API_KEYS: `${platform}:admin:${API_KEY}`,
    });
    const tests = spawn(process.execPath, ['--test-reporter=spec', `${platform}.test.js`], {
      cwd: join(plugin, 'test'),
      stdio: 'inherit',
      env: {
        ...env,
        DATABASE_URL: await postgres.createDatabase(platform),
        ORDERGATE_URL: service.url,
        ORDERGATE_API_KEY: API_KEY,
      },
    });
    const [code] = await once(tests, 'exit');
    return code ?? 1;
  } finally {
    await service?.stop();
    await postgres.stop();
  }
}

function run(cwd, program, ...args) {
  execFileSync(program, args, { cwd, env, stdio: 'inherit' });
}

function remove(path) {
  fs.rmSync(path, { recursive: true, force: true, maxRetries: 5 });
}
