import { lstat, mkdir, mkdtemp, realpath, rename, rm, stat, symlink } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, join } from 'node:path';
import { isRoot } from '../account.js';
import { runTool, type Machine } from './machine.js';

/**
 * Returns this user's folder of that name in the cache, which `install` fills the first time.
 * The name is a link that is made last, so an interrupted install is never taken for a whole one.
 * Renaming the folder would not do, since conda writes its path into the programs.
 */
export async function installOnce(
  machine: Machine,
  name: string,
  install: (folder: string) => Promise<void>,
): Promise<string> {
  const entry = `ordergate-postgres-${name}-${process.getuid?.()}`;
  const earlier = await findEntry(machine, entry);
  if (earlier) return earlier;

  const folder = await createFolder(machine, entry);
  try {
    await install(folder);
    // Whatever the umask, the server's user must be able to run these, and not to change them.
    await runTool('/bin/chmod', ['-R', 'a+rX,go-w', folder], {});
    // Another process may have finished first.
    const rival = await findEntry(machine, entry);
    if (rival) return await rm(folder, { recursive: true }).then(() => rival);
    await symlink(basename(folder), join(folder, 'link'));
    await rename(join(folder, 'link'), join(folder, '..', entry));
    return folder;
  } catch (error) {
    await rm(folder, { recursive: true, force: true });
    throw error;
  }
}

/** Root's home is closed to the user that runs the server. */
function caches({ root, env }: Machine): string[] {
  const own = isRoot() ? join(root, 'var/cache') : join(env.HOME ?? homedir(), '.cache');
  return [own, join(root, 'var/tmp'), join(root, 'tmp')];
}

async function findEntry(machine: Machine, entry: string): Promise<string | undefined> {
  for (const path of caches(machine).map((cache) => join(cache, entry))) {
    // Anyone can leave programs in a shared folder.
    const isOurs = await Promise.all([lstat(path), stat(path)]).then(
      (both) => both.every(({ uid }) => uid === process.getuid?.()),
      () => false,
    );
    if (isOurs) return realpath(path);
  }
  return undefined;
}

async function createFolder(machine: Machine, entry: string): Promise<string> {
  for (const cache of caches(machine)) {
    const folder = await mkdir(cache, { recursive: true })
      .then(() => mkdtemp(join(cache, `${entry}.`)))
      .catch(() => undefined);
    if (folder) return realpath(folder);
  }
  throw new Error(`none of ${caches(machine).join(', ')} can be written`);
}
