import { spawn } from 'node:child_process';
import { closeSync, fstatSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Account } from './account.js';

/** Where and as whom PostgreSQL's programs run. */
export interface Site {
  programs: { folder: string };
  /** Holds the server's `data` folder and its `password` file. */
  home: string;
  logFile: string;
  account: Account | undefined;
}

export interface Program {
  readonly pid: number | undefined;
  /** Resolves, never rejects, with whether the program succeeded. */
  readonly exited: Promise<boolean>;
  /** The last reason for failing that the program gave, on one line. */
  complaint(): string;
  stop(): Promise<void>;
}

export const PROGRAM_ENV = { PATH: '/usr/bin:/bin', LC_ALL: 'C', TZ: 'UTC' };

/** The shell becomes the program, and leaves a watcher that stops it when our pipe closes. */
const WATCHED = `
  exec 4<&0
  (trap '' HUP INT TERM; read -r _ <&4; kill -INT $$; exit 0) >/dev/null 2>&1 &
  exec "$@" </dev/null 4<&-`;

/**
 * The path by which a program reaches a file in its home. One that runs as another user goes
 * through an inherited descriptor, since the folders above may be closed to it, as `/root` is.
 */
export function pathInHome({ home, account }: Site, name: string): string {
  return join(account && process.platform === 'linux' ? '/proc/self/fd/3' : home, name);
}

/** Runs one of PostgreSQL's programs so that it cannot outlive this process. */
export function runProgram(site: Site, name: string, args: string[]): Program {
  const log = openSync(site.logFile, 'a', 0o600);
  const logStart = fstatSync(log).size;
  const home = openSync(site.home, 'r');
  const child = spawn('/bin/sh', ['-c', WATCHED, name, join(site.programs.folder, name), ...args], {
    ...site.account,
    cwd: '/',
    env: PROGRAM_ENV,
    stdio: ['pipe', log, log, home],
    // In a session of its own, it does not get the terminal's Ctrl-C while orders still drain.
    detached: true,
  });
  closeSync(log);
  closeSync(home);

  let spawnFailure: string | undefined;
  const exited = new Promise<boolean>((resolve) => {
    child.on('exit', (code) => resolve(code === 0));
    child.on('error', (error) => {
      spawnFailure = error.message;
      resolve(false);
    });
  });
  return {
    pid: child.pid,
    exited,
    complaint: () => spawnFailure ?? lastComplaint(readFileSync(site.logFile).subarray(logStart)),
    async stop() {
      child.kill('SIGINT');
      await exited;
    },
  };
}

function lastComplaint(log: Buffer): string {
  const lines = log.toString().trim().split('\n');
  const line = lines.findLast((text) => /FATAL|PANIC|error/.test(text)) ?? lines.at(-1) ?? '';
  return line.replace(/^.*(FATAL|PANIC):\s*/, '');
}
