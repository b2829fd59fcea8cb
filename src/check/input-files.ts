import { readdir, readFile, stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { describeRemark, FileFault } from '../files/file-fault.js';
import { CannotCheck } from './cannot-check.js';

const MAX_FILE_MIB = 256;
const STANDARD_INPUT = '-';
/** Not hidden files, nor the lock files that Excel leaves beside an open workbook. */
const ORDER_FILE = /^(?!\.|~\$).*\.(csv|tsv|txt|xlsx|json|jsonl|ndjson)$/i;

/** Replaces each folder by its files of orders, by name, without those that are `excluded`. */
export async function listFiles(paths: string[], excluded: string[]): Promise<string[]> {
  const files: string[] = [];
  const skipped = new Set(excluded.map((path) => resolve(path)));
  for (const path of paths) {
    const isFolder = path !== STANDARD_INPUT && (await about(path, () => stat(path))).isDirectory();
    if (!isFolder) {
      files.push(path);
      continue;
    }
    const inside = (await about(path, () => readdir(path)))
      .filter((name) => ORDER_FILE.test(name) && !skipped.has(resolve(path, name)))
      .sort(new Intl.Collator('en', { numeric: true }).compare);
    if (inside.length === 0) throw new CannotCheck(`${path}: it has no CSV, xlsx or JSON file.`);
    files.push(...inside.map((name) => join(path, name)));
  }
  return [...new Set(files)];
}

export async function checkExists(path: string): Promise<void> {
  if (path !== STANDARD_INPUT) await about(path, () => stat(path));
}

export async function readInput(path: string): Promise<Buffer> {
  if (path === STANDARD_INPUT) return buffer(process.stdin);
  if ((await stat(path)).size > MAX_FILE_MIB * 2 ** 20) {
    throw new FileFault(`The file is over the limit of ${MAX_FILE_MIB} MiB. Split it.`);
  }
  return readFile(path);
}

/** Names the file in whatever goes wrong with it. */
export async function about<Result>(
  path: string,
  work: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw aboutFile(path, error);
  }
}

export function aboutFile(path: string, error: unknown): unknown {
  if (error instanceof FileFault) return new CannotCheck(describeRemark(error, path));
  const { syscall, message } = error as NodeJS.ErrnoException;
  return syscall ? new CannotCheck(`${path}: ${/: (.*?),/.exec(message)?.[1] ?? message}.`) : error;
}
