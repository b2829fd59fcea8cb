import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { PROJECT } from './consumer.js';

/** Installs `ordergate` with nothing but its client, which fails if it needs anything else. */
export function installClient(folder) {
  const target = join(folder, 'node_modules/ordergate');
  rmSync(target, { recursive: true, force: true });
  for (const path of ['package.json', 'dist/src/client']) {
    cpSync(join(PROJECT, path), join(target, path), { recursive: true });
  }
}
