import { execFileSync } from 'node:child_process';
import { lchown, readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';

export interface Account {
  uid: number;
  gid: number;
}

export function isRoot(): boolean {
  return process.getuid?.() === 0;
}

/**
 * Returns the account that runs PostgreSQL on this folder, or nothing when it is our own.
 * PostgreSQL refuses root, so root hands its folders to `nobody`, and borrows any other owner.
 */
export async function accountFor(folder: string): Promise<Account | undefined> {
  const { uid, gid } = await stat(folder);
  if (!isRoot()) {
    if (uid === process.getuid?.()) return undefined;
    throw new Error(`${folder} belongs to another user. Take it over with chown, or set DATA_DIR.`);
  }
  if (uid !== 0) return { uid, gid };

  const nobody = accountOfNobody();
  // The folder itself goes last, so that an interrupted handover is done again.
  for (const path of [...(await readdir(folder, { recursive: true })), '.']) {
    await lchown(join(folder, path), nobody.uid, nobody.gid);
  }
  return nobody;
}

export function accountOfNobody(): Account {
  return { uid: idOfNobody('-u'), gid: idOfNobody('-g') };
}

function idOfNobody(flag: '-u' | '-g'): number {
  return Number(execFileSync('/usr/bin/id', [flag, 'nobody'], { encoding: 'utf8' }));
}
