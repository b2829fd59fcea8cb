import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { chmod, mkdtemp, open, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { accountFor, accountOfNobody, isRoot } from './account.js';
import { pathInHome, runProgram, type Site } from './program.js';
import { findPrograms, type Programs } from './programs/find-programs.js';

export const USER = 'ordergate';
const DRAFT_PREFIX = 'postgres.draft-';

export interface Cluster extends Site {
  programs: Programs;
  password: string;
}

/** Opens the database files in a locked folder, creating them on first use. */
export async function openCluster(folder: string, postgresBin?: string): Promise<Cluster> {
  const home = join(folder, 'postgres');
  const logFile = join(folder, 'postgres.log');
  let programs: Programs | undefined;
  if (!existsSync(home)) {
    const account = isRoot() ? accountOfNobody() : undefined;
    programs = await findPrograms({ account, postgresBin });
    await createCluster(folder, home, { programs, logFile });
  }

  const password = await readLine(join(home, 'password'));
  const major = Number(await readLine(join(home, 'data', 'PG_VERSION')));
  const account = await accountFor(home);
  programs ??= await findPrograms({ major, account, postgresBin });
  // A restored copy may have wider modes, which PostgreSQL refuses.
  await chmod(home, 0o700);
  await chmod(join(home, 'data'), 0o700);
  return { programs, logFile, home, account, password };
}

async function readLine(path: string): Promise<string> {
  const text = await readFile(path, 'utf8').catch((error: Error) => {
    throw new Error(`DATA_DIR holds no database that this user can open: ${error.message}`);
  });
  return text.trim();
}

/** Works on a draft and renames it, so that an interrupted first start leaves no half database. */
async function createCluster(
  folder: string,
  home: string,
  { programs, logFile }: Pick<Cluster, 'programs' | 'logFile'>,
): Promise<void> {
  const draft = await mkdtemp(join(folder, DRAFT_PREFIX));
  const password = randomBytes(24).toString('hex');
  await writeFile(join(draft, 'password'), password, { mode: 0o600, flush: true });

  const site = { programs, logFile, home: draft, account: await accountFor(draft) };
  const initdb = runProgram(site, 'initdb', [
    `--pgdata=${pathInHome(site, 'data')}`,
    `--pwfile=${pathInHome(site, 'password')}`,
    `--username=${USER}`,
    '--auth=scram-sha-256',
    '--encoding=UTF8',
    ...localeFlags(programs),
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

/** Text sorts by code point, which no system upgrade can change, and all letters have cases. */
function localeFlags({ version }: Programs): string[] {
  if (parseInt(version) >= 17) return ['--locale-provider=builtin', '--builtin-locale=C.UTF-8'];
  const letters = process.platform === 'darwin' ? 'en_US.UTF-8' : 'C.UTF-8';
  return ['--lc-collate=C', `--lc-ctype=${letters}`];
}

async function removeDrafts(folder: string): Promise<void> {
  for (const name of await readdir(folder)) {
    if (!name.startsWith(DRAFT_PREFIX)) continue;
    await rm(join(folder, name), { recursive: true, force: true, maxRetries: 5 });
  }
}
