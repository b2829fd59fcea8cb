// Installs and builds only what is missing or stale. Needs nothing but Node, since it runs first.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const BUILD_INPUTS = [
  'src',
  'migrations',
  'console',
  'scripts/build-commonjs.js',
  'package.json',
  'package-lock.json',
  'tsconfig.json',
  'nest-cli.json',
];

/** `groups` are the members of package.json whose packages the caller needs. */
export function ensureInstalled(groups = ['dependencies', 'peerDependencies', 'devDependencies']) {
  const manifest = readJson('package.json');
  const locked = readJson('package-lock.json').packages;
  // npm writes this record last, so an interrupted install has none.
  const installed = readJson('node_modules/.package-lock.json')?.packages;
  const isComplete = groups
    .flatMap((group) => Object.keys(manifest[group]))
    .map((name) => `node_modules/${name}`)
    .every((path) => installed?.[path] && installed[path].version === locked[path]?.version);
  if (isComplete) return;
  console.error('Installing dependencies…');
  const command = installed ? 'install --no-save' : 'ci';
  npm(
    `${command} --include=dev --include=optional --ignore-scripts --no-audit --no-fund --loglevel=error`,
  );
}

export function ensureBuilt() {
  const stamp = join(root, 'dist', '.built-from');
  const inputs = fingerprint(BUILD_INPUTS);
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === inputs) return;
  ensureInstalled();
  npm('run build');
  writeFileSync(stamp, inputs);
}

function fingerprint(paths) {
  const hash = createHash('sha256');
  for (const file of paths.flatMap(filesUnder)) {
    hash.update(`${file}\0`).update(readFileSync(join(root, file)));
  }
  return hash.digest('hex');
}

function filesUnder(path) {
  const stats = statSync(join(root, path), { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.isFile() ? [path] : [];
  return readdirSync(join(root, path))
    .filter((name) => name !== 'node_modules')
    .sort()
    .flatMap((name) => filesUnder(join(path, name)));
}

function readJson(path) {
  const file = join(root, path);
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined;
}

function npm(command) {
  const { status } = spawnSync(`npm ${command}`, {
    cwd: root,
    shell: true,
    // Flags of an outer `npm install --global` or `npm pack --dry-run` are not meant for this run.
    env: {
      ...process.env,
      NODE_ENV: 'production',
      npm_config_global: 'false',
      npm_config_dry_run: 'false',
    },
    // Output goes to stderr, which leaves stdout to whatever runs next.
    stdio: ['ignore', 2, 2],
  });
  if (status === 0) return;
  console.error(`npm ${command} failed.`);
  process.exit(1);
}
