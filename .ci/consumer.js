import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { startService } from '../bench/support/service.js';

export const PROJECT = fileURLToPath(new URL('..', import.meta.url));

/** Copies a package out of the project, where it cannot lean on the project's dependencies. */
export function copyOf(path) {
  const folder = mkdtempSync(join(tmpdir(), 'ordergate-consumer-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  const filter = (source) => !/\/(node_modules|dist|\.ordergate|package-lock\.json)$/.test(source);
  cpSync(join(PROJECT, path), folder, { recursive: true, filter });
  const quietly = ['--no-audit', '--no-fund', '--loglevel=error'];
  const npm = (...args) =>
    execFileSync('npm', [...quietly, ...args], { cwd: folder, stdio: 'inherit' });
  return {
    folder,
    npm,
    /** Packs the project into the copy, and gives the tarball's path from there. */
    pack() {
      npm('pack', PROJECT);
      return `./${readdirSync(folder).find((name) => name.endsWith('.tgz'))}`;
    },
    /** Runs the service, or `script`, on a new embedded database for as long as `check` takes. */
    async serve(check, script) {
      const settings = { DATA_DIR: join(folder, '.ordergate'), SAMPLE_DATA: 'true' };
      const service = await startService(settings, script);
      try {
        await check(service);
      } finally {
        await service.stop();
      }
    },
  };
}
