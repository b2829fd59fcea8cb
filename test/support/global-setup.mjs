// Plain ES modules: Jest maps no imports for its global hooks, so they use the built launcher.
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ensureBuilt } from '../../scripts/freshness.js';

export default async function globalSetup() {
  // Some tests run the real command. SKIP_BUILD=1 saves the wait when yours do not.
  if (!process.env.SKIP_BUILD) ensureBuilt();
  if (process.env.TEST_DATABASE_URL) return;

  const launcher = await import('../../dist/src/database/embedded/embedded-postgres.js');
  const folder = await mkdtemp(join(tmpdir(), 'ordergate-test-'));
  const postgres = await launcher.startEmbeddedPostgres(folder);
  process.env.TEST_DATABASE_URL = postgres.url;

  globalThis.removeTestDatabase = async () => {
    delete process.env.TEST_DATABASE_URL;
    await postgres.stop();
    await rm(folder, { recursive: true, force: true });
  };
}
