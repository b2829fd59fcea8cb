import { randomBytes, randomInt } from 'node:crypto';
import { once } from 'node:events';
import { readdir, rm, symlink } from 'node:fs/promises';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

export type Unlock = () => Promise<void>;

const ATTEMPTS = 6;
/** A socket's whole path may have about 100 bytes. */
const LONGEST_FOLDER_PATH = 80;

/**
 * Claims a folder by listening on a socket in it. Unlike a file with a process id, a socket stops
 * answering the moment its owner dies, and is seen from other containers that share the folder.
 */
export async function lockFolder(folder: string): Promise<Unlock> {
  const isLong = Buffer.byteLength(folder) > LONGEST_FOLDER_PATH;
  const shortPath = isLong ? `/tmp/ordergate-${randomBytes(8).toString('hex')}` : folder;
  if (isLong) await symlink(folder, shortPath);
  try {
    // Two that claim at the same instant both step back, and then one comes first.
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const unlock = await claim(folder, shortPath);
      if (unlock) return unlock;
      await sleep(randomInt(20, 200));
    }
  } finally {
    if (isLong) await rm(shortPath);
  }
  throw new Error(
    `Another Ordergate process is using ${folder}. Stop it, or set another DATA_DIR.`,
  );
}

async function claim(folder: string, shortPath: string): Promise<Unlock | undefined> {
  const ours = `${randomBytes(6).toString('hex')}.lock`;
  const server = createServer((socket) => socket.destroy()).unref();
  await once(server.listen(join(shortPath, ours)), 'listening');
  const unlock = async (): Promise<void> => {
    server.close();
    await rm(join(folder, ours), { force: true });
  };

  for (const name of await readdir(folder)) {
    if (name === ours || !/^[0-9a-f]{12}\.lock$/.test(name)) continue;
    if (await answers(join(shortPath, name))) {
      await unlock();
      return undefined;
    }
    await rm(join(folder, name), { force: true });
  }
  return unlock;
}

async function answers(path: string): Promise<boolean> {
  const socket = connect(path);
  try {
    await once(socket, 'connect');
    return true;
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException;
    return !['ECONNREFUSED', 'ENOENT', 'ENOTSOCK'].includes(code);
  } finally {
    socket.destroy();
  }
}
