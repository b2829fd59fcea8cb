import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { openCluster, USER } from './cluster.js';
import { lockFolder } from './folder-lock.js';
import { HOST } from './port.js';
import type { Programs } from './programs/find-programs.js';
import { Server } from './server.js';

export interface EmbeddedPostgres {
  url: string;
  dataDir: string;
  programs: Programs;
  stop(): Promise<void>;
}

/** A folder where the command runs, so that each project and each checkout has its own data. */
export function defaultDataDir(): string {
  return resolve('.ordergate');
}

/**
 * Starts a private PostgreSQL server on the folder, and keeps it running until `stop()` or this
 * process's end. Its URL is also left in the folder's `url` file, for `psql` and backups.
 * Rejects with a one-line message for the user, as when another process has the folder.
 */
export async function startEmbeddedPostgres(
  dataDir: string,
  postgresBin = process.env.POSTGRES_BIN,
): Promise<EmbeddedPostgres> {
  const folder = resolve(dataDir);
  const unlock = await createFolder(folder)
    .then(() => lockFolder(folder))
    .catch((error: NodeJS.ErrnoException) => {
      if (!error.code) throw error;
      throw new Error(`DATA_DIR must be a folder that can be written: ${error.message}`);
    });

  let server: Server | undefined;
  const stop = async (): Promise<void> => {
    await server?.stop();
    await unlock();
  };
  try {
    const cluster = await openCluster(folder, postgresBin);
    const urlFile = join(folder, 'url');
    server = new Server(cluster);
    const port = await server.start(await lastPort(urlFile));
    const url = `postgres://${USER}:${cluster.password}@${HOST}:${port}/postgres`;
    await writeFile(urlFile, `${url}\n`, { mode: 0o600 });
    return { url, dataDir: folder, programs: cluster.programs, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

async function createFolder(folder: string): Promise<void> {
  const isNew = await mkdir(folder, { recursive: true, mode: 0o700 });
  if (isNew) await writeFile(join(folder, '.gitignore'), '*\n');
}

async function lastPort(urlFile: string): Promise<number | undefined> {
  const url = await readFile(urlFile, 'utf8').catch(() => '');
  return URL.canParse(url) ? Number(new URL(url).port) : undefined;
}
