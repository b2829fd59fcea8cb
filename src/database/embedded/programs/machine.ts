import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';
import { promisify } from 'node:util';

/** Where PostgreSQL is looked for: the top of the file system, and the environment. */
export interface Machine {
  root: string;
  env: NodeJS.ProcessEnv;
}

const TOOL_TIMEOUT_MS = 600_000;

export function foldersOnPath({ env }: Machine): string[] {
  return (env.PATH ?? '').split(delimiter).filter(isAbsolute);
}

export function isOnPath(machine: Machine, tool: string): boolean {
  return foldersOnPath(machine).some((folder) => existsSync(join(folder, tool)));
}

/** Runs a tool from the `PATH`. Rejects with one line that names it. */
export async function runTool(tool: string, args: string[], env: NodeJS.ProcessEnv): Promise<void> {
  const options = { env, timeout: TOOL_TIMEOUT_MS, maxBuffer: Infinity };
  try {
    await promisify(execFile)(tool, args, options);
  } catch (error) {
    const { stderr = '', code, signal } = error as Record<string, string | undefined>;
    const lines = stderr.trim().split('\n');
    const reason = lines.find((line) => /error|critical/i.test(line)) ?? lines.at(-1);
    throw new Error(`${tool} failed (${reason?.trim() || (signal ?? code)})`, { cause: error });
  }
}
