// Holds this build to the two promises: what was written against the release keeps working, and
// what the release stored opens whole.
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { builtRelease } from '../scripts/release.js';
import { PROJECT } from './consumer.js';
import { breaksInOpenApi } from './release/openapi.js';
import { breaksInPackage } from './release/package.js';
import { upgrade } from './release/upgrade.js';

const folder = mkdtempSync(join(tmpdir(), 'ordergate-release-'));
process.once('exit', () => rmSync(folder, { recursive: true, force: true, maxRetries: 10 }));

const release = builtRelease();
const documents = await upgrade(release, join(folder, 'data'));
console.log("The release's data opened whole, and both builds worked on it side by side.");

const breaks = [...breaksInOpenApi(...documents), ...breaksInPackage(release, PROJECT)];
assert.ok(breaks.length === 0, `This build breaks with the release:\n${breaks.join('\n')}`);
console.log('Its routes, members, exports, settings and flags are all still there.');
