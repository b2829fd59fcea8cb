import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, mkdtempSync, openSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const PATIENCE_MS = 60_000;
const idOfNobody = (flag) => Number(execFileSync('id', [flag, 'nobody']));

/** Spawn options for PostgreSQL and PgBouncer, which refuse to run as root. */
export const unprivileged =
  process.getuid() === 0 ? { uid: idOfNobody('-u'), gid: idOfNobody('-g'), cwd: '/' } : {};

export function createFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'ordergate-faults-'));
  if (unprivileged.uid) chownSync(folder, unprivileged.uid, unprivileged.gid);
  return folder;
}

/** Starts a process that writes to a log file. `stop()` resolves with its exit code or signal. */
export function launch(program, args, { logFile, ...options }) {
  const log = openSync(logFile, 'a');
  const child = spawn(program, args, { ...options, stdio: ['ignore', log, log] });
  const exited = once(child, 'exit').then(([code, signal]) => code ?? signal);
  const kill = () => child.kill('SIGKILL');
  process.once('exit', kill);
  child.once('exit', () => process.off('exit', kill));
  return {
    pid: child.pid,
    isRunning: () => child.exitCode === null && child.signalCode === null,
    stop(signal) {
      child.kill(signal);
      return exited;
    },
  };
}

export async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

/** Waits until the condition holds. One that throws does not hold yet. */
export async function until(what, condition, patienceMs = PATIENCE_MS) {
  const deadline = Date.now() + patienceMs;
  const holds = async () => condition();
  while (!(await holds().catch(() => false))) {
    if (Date.now() > deadline) throw new Error(`Waited ${patienceMs / 1000} s for ${what}.`);
    await sleep(20);
  }
}
