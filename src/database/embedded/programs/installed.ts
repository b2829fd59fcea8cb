import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { foldersOnPath, type Machine } from './machine.js';

const DEBIAN = 'usr/lib/postgresql';
const HOMEBREW = ['opt/homebrew/opt', 'usr/local/opt', 'home/linuxbrew/.linuxbrew/opt'];

/** The folders where this machine may have a server installed, best first. */
export function installedFolders(machine: Machine): string[] {
  const { root, env } = machine;
  return [
    ...newestFirst(join(root, DEBIAN), /^\d+$/),
    ...HOMEBREW.flatMap((home) => newestFirst(join(root, home), /^postgresql(@\d+)?$/)),
    ...(env.CONDA_PREFIX ? [join(env.CONDA_PREFIX, 'bin')] : []),
    ...foldersOnPath(machine),
  ];
}

function newestFirst(parent: string, version: RegExp): string[] {
  try {
    return readdirSync(parent)
      .filter((name) => version.test(name))
      .sort((one, other) => other.localeCompare(one, 'en', { numeric: true }))
      .map((name) => join(parent, name, 'bin'));
  } catch {
    return [];
  }
}
