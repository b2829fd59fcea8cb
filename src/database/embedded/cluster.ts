import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { chmod, mkdtemp, open, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { accountFor } from './account.js';
import { installBinaries } from './binaries.js';
import { pathInHome, runProgram, type Site } from './program.js';

export const USER = 'ordergate';
const DRAFT_PREFIX = 'postgres.draft-';

export interface Cluster extends Site {
  password: string;
}

/** Opens the database files in a locked folder, creating them on first use. */
export async function openCluster(folder: string): Promise<Cluster> {
  const home = join(folder, 'postgres');
  const site = { binaries: await installBinaries(), logFile: join(folder, 'postgres.log') };
  if (!existsSync(home)) await createCluster(folder, home, site);

  const password = await readFile(join(home, 'password'), 'utf8').catch((error: Error) => {
    throw new Error(`DATA_DIR holds no database that this user can open: ${error.message}`);
  });
  const account = await accountFor(home);
  // A restored copy may have wider modes, which PostgreSQL refuses.
  await chmod(home, 0o700);
  await chmod(join(home, 'data'), 0o700);
  return { ...site, home, account, password: password.trim() };
}

/** Works on a draft and renames it, so that an interrupted first start leaves no half database. */
async function createCluster(
  folder: string,
  home: string,
  { binaries, logFile }: Pick<Site, 'binaries' | 'logFile'>,
): Promise<void> {
  const draft = await mkdtemp(join(folder, DRAFT_PREFIX));
  const password = randomBytes(24).toString('hex');
  await writeFile(join(draft, 'password'), password, { mode: 0o600, flush: true });

  const site = { binaries, logFile, home: draft, account: await accountFor(draft) };
  const initdb = runProgram(site, 'initdb', [
    `--pgdata=${pathInHome(site, 'data')}`,
    `--pwfile=${pathInHome(site, 'password')}`,
    `--username=${USER}`,
    '--auth=scram-sha-256',
    '--encoding=UTF8',
    '--locale-provider=builtin',
    '--builtin-locale=C.UTF-8',
    '--no-instructions',
  ]);
  const isCreated = await initdb.exited;
  if (isCreated) await rename(draft, home);
  await removeDrafts(folder);
  if (!isCreated) {
    throw new Error(`Could not create the embedded database in ${folder}: ${initdb.complaint()}`);
  }

  const directory = await open(folder);
  await directory.sync().finally(() => directory.close());
}

async function removeDrafts(folder: string): Promise<void> {
  for (const name of await readdir(folder)) {
    if (!name.startsWith(DRAFT_PREFIX)) continue;
    await rm(join(folder, name), { recursive: true, force: true, maxRetries: 5 });
  }
}
