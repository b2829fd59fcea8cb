// The released commit, built from this repository's history, for the checks and benchmarks.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const RELEASE = 'b2daba2';
const PROJECT = fileURLToPath(new URL('..', import.meta.url));

/** The folder of a built checkout: RELEASE_DIR, or else one that is built once in the cache. */
export function builtRelease() {
  if (process.env.RELEASE_DIR) return resolve(process.env.RELEASE_DIR);
  const cache = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'ordergate');
  const checkout = join(cache, `release-${RELEASE}`);
  if (existsSync(checkout)) return checkout;

  console.error(`Building the release in ${checkout}…`);
  mkdirSync(cache, { recursive: true });
  // A draft is renamed when it is whole, so an interrupted build is never taken for the release.
  const draft = mkdtempSync(`${checkout}.draft-`);
  const run = (program, ...args) => execFileSync(program, args, { cwd: draft, stdio: [0, 2, 2] });
  try {
    run('git', 'clone', '--quiet', '--no-checkout', PROJECT, '.');
    run('git', 'checkout', '--quiet', RELEASE);
    run(process.execPath, 'scripts/prepare.js');
    renameSync(draft, checkout);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  return checkout;
}
