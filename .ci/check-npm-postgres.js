// On a machine with nothing but Node, npm and tar, the npm copy is fetched, checked and runs.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { chmodSync, mkdirSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startEmbeddedPostgres } from '../dist/src/database/embedded/embedded-postgres.js';
import { findPrograms } from '../dist/src/database/embedded/programs/find-programs.js';

const root = mkdtempSync(join(tmpdir(), 'ordergate-bare-'));
process.once('exit', () => rmSync(root, { recursive: true, force: true, maxRetries: 5 }));
chmodSync(root, 0o755);
const PATH = join(root, 'bin');
mkdirSync(PATH);
for (const tool of ['node', 'npm', 'tar', 'gzip']) {
  const path = execFileSync('sh', ['-c', `command -v ${tool}`], { encoding: 'utf8' });
  symlinkSync(path.trim(), join(PATH, tool));
}

// npm keeps the user's own settings, though the cache is in a new home.
const userConfig = execFileSync('npm', ['config', 'get', 'userconfig'], { encoding: 'utf8' });
const env = {
  ...process.env,
  PATH,
  HOME: root,
  CONDA_PREFIX: '',
  npm_config_userconfig: userConfig.trim(),
};
const { folder, source } = await findPrograms({}, { root, env });
assert.equal(source, 'npm');
assert.ok(folder.startsWith(root));

const postgres = await startEmbeddedPostgres(join(root, 'data'), folder);
await postgres.stop();
console.log(`The npm copy of PostgreSQL ${postgres.programs.version} started.`);
