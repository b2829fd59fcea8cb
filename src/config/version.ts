import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The package's own folder, whether this file runs from `src/` or from `dist/src/`. */
export const PACKAGE_ROOT = findPackage(dirname(fileURLToPath(import.meta.url)));

export const { version: VERSION } = JSON.parse(
  readFileSync(join(PACKAGE_ROOT, 'package.json'), 'utf8'),
) as {
  version: string;
};

function findPackage(folder: string): string {
  const isFound = existsSync(join(folder, 'package.json')) || folder === dirname(folder);
  return isFound ? folder : findPackage(dirname(folder));
}
