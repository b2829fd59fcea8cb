import { readFile, readlink, realpath, rm } from 'node:fs/promises';
import { totalmem } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { choosePort, HOST } from './port.js';
import { pathInHome, runProgram, type Program, type Site } from './program.js';

// Orders slow down once their indexes outgrow the cache. Its memory is only taken as they grow.
const MEMORY_MB = Math.min(totalmem(), process.constrainedMemory() || Infinity) / 2 ** 20;
const CACHE_MB = Math.round(Math.max(128, Math.min(1024, MEMORY_MB / 8)));

const SETTINGS = [
  `listen_addresses=${HOST}`,
  'unix_socket_directories=',
  'max_connections=300',
  `shared_buffers=${CACHE_MB}MB`,
  'max_wal_size=4GB',
  'fsync=on',
  'synchronous_commit=on',
  // Keep the log short, and customers' data out of it.
  'log_checkpoints=off',
  'log_error_verbosity=terse',
  'log_min_error_statement=panic',
];

/** Failures that pass: an earlier server is still going away, or the port was just taken. */
const PASSING = /lock file|shared memory block|could not create any TCP/;
const PATIENCE_MS = 60_000;
const RETRY_MS = 200;
const POLL_MS = 20;

/** A PostgreSQL server that is started again, on the same port, whenever it dies. */
export class Server {
  private postgres?: Program;
  private supervision?: Promise<void>;
  private isStopping = false;

  constructor(private readonly site: Site) {}

  /** Resolves with the port once the server accepts connections. */
  async start(preferredPort?: number): Promise<number> {
    const deadline = Date.now() + PATIENCE_MS;
    for (;;) {
      const port = await choosePort(preferredPort);
      const postgres = await this.launch(port);
      if (await this.becomesReady(postgres)) {
        this.supervision = this.supervise(port);
        return port;
      }
      const complaint = postgres.complaint();
      if (!PASSING.test(complaint) || Date.now() > deadline) {
        throw new Error(
          `The embedded PostgreSQL did not start: ${complaint} (see ${this.site.logFile})`,
        );
      }
      await sleep(RETRY_MS);
    }
  }

  async stop(): Promise<void> {
    this.isStopping = true;
    await this.postgres?.stop();
    await this.supervision;
  }

  private async supervise(port: number): Promise<void> {
    for (;;) {
      await this.postgres?.exited;
      if (!this.isStopping) await sleep(RETRY_MS);
      if (this.isStopping) return;
      // Until a launch works, callers see a database that is down, and say so themselves.
      await this.launch(port).catch(() => undefined);
      if (this.isStopping) await this.postgres?.stop();
    }
  }

  private async launch(port: number): Promise<Program> {
    await this.removeStalePidFile();
    const settings = [...SETTINGS, `port=${port}`].map((setting) => `--${setting}`);
    const data = pathInHome(this.site, 'data');
    return (this.postgres = runProgram(this.site, 'postgres', ['-D', data, ...settings]));
  }

  private async becomesReady(postgres: Program): Promise<boolean> {
    let hasExited = false;
    void postgres.exited.then(() => (hasExited = true));
    while (!hasExited) {
      const { pid, status } = await this.readPidFile();
      if (pid === postgres.pid && status === 'ready') return true;
      await sleep(POLL_MS);
    }
    return false;
  }

  /**
   * PostgreSQL takes any process with the recorded id for a running server: also a dead one that
   * nobody has reaped, as in a container without an init, or a stranger after a reboot.
   */
  private async removeStalePidFile(): Promise<void> {
    if (process.platform !== 'linux') return;
    const { pid } = await this.readPidFile();
    const data = await realpath(join(this.site.home, 'data'));
    const isStale = await readlink(`/proc/${pid}/cwd`).then(
      (folder) => folder !== data,
      (error: NodeJS.ErrnoException) => error.code === 'ENOENT',
    );
    if (isStale) await rm(this.pidFile, { force: true });
  }

  private async readPidFile(): Promise<{ pid: number; status?: string }> {
    const lines = (await readFile(this.pidFile, 'utf8').catch(() => '')).split('\n');
    return { pid: Number(lines[0]), status: lines[7]?.trim() };
  }

  private get pidFile(): string {
    return join(this.site.home, 'data', 'postmaster.pid');
  }
}
