// Holds this build to the two promises: what was written against the release keeps working, and
// what the release stored opens whole. Name a built checkout of the release to save building it.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { PROJECT } from './consumer.js';
import { breaksInOpenApi } from './release/openapi.js';
import { breaksInPackage } from './release/package.js';
import { upgrade } from './release/upgrade.js';

const RELEASE = 'b2daba2';

const folder = mkdtempSync(join(tmpdir(), 'ordergate-release-'));
process.once('exit', () => rmSync(folder, { recursive: true, force: true, maxRetries: 10 }));

function buildRelease() {
  const checkout = join(folder, 'release');
  const run = (cwd, program, ...args) => execFileSync(program, args, { cwd, stdio: 'inherit' });
  run(folder, 'git', 'clone', '--quiet', '--no-checkout', PROJECT, checkout);
  run(checkout, 'git', 'checkout', '--quiet', RELEASE);
  run(checkout, process.execPath, 'scripts/prepare.js');
  return checkout;
}

const release = process.argv[2] ? resolve(process.argv[2]) : buildRelease();
const documents = await upgrade(release, join(folder, 'data'));
console.log("The release's data opened whole, and both builds worked on it side by side.");

const breaks = [...breaksInOpenApi(...documents), ...breaksInPackage(release, PROJECT)];
assert.ok(breaks.length === 0, `This build breaks with the release:\n${breaks.join('\n')}`);
console.log('Its routes, members, exports, settings and flags are all still there.');
