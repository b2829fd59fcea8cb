import { execFile, spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import pg from 'pg';
import { freePort, launch, unprivileged, until } from './processes.js';

const DEBIAN_HOME = '/usr/lib/postgresql';

function program(name) {
  const [debians] = existsSync(DEBIAN_HOME) ? readdirSync(DEBIAN_HOME) : [];
  const path = join(process.env.PG_BIN ?? `${DEBIAN_HOME}/${debians}/bin`, name);
  if (existsSync(path)) return path;
  throw new Error(`Found no ${name}. Install PostgreSQL, or name its programs' folder in PG_BIN.`);
}

const run = (name, args) => promisify(execFile)(program(name), args, unprivileged);

export const urlOf = (port) => `postgres://faults@127.0.0.1:${port}/postgres`;

/** A throwaway server with `fsync` and `synchronous_commit` on. */
export class Postgres {
  static async create(folder) {
    await run('initdb', [folder, '--username=faults', '--encoding=UTF8', '--no-locale', '-N']);
    return new Postgres(folder, await freePort()).start();
  }

  constructor(folder, port) {
    Object.assign(this, { folder, port });
  }

  async start() {
    const args = ['-D', this.folder, '-p', this.port, '-h', '127.0.0.1', '-k', ''];
    await until('PostgreSQL to start', () => {
      // After a crash it refuses to start while one of the old processes is left.
      if (!this.process?.isRunning()) {
        const logFile = `${this.folder}.log`;
        this.process = launch(program('postgres'), args, { ...unprivileged, logFile });
      }
      return this.query('SELECT');
    });
    return this;
  }

  /** Kills the server and all its processes, so that none gets to write what it holds. */
  async crash() {
    const { pid } = this.process;
    process.kill(pid, 'SIGSTOP');
    const children = String(spawnSync('pgrep', ['-P', pid]).stdout).match(/\d+/g);
    for (const child of children) process.kill(Number(child), 'SIGKILL');
    await this.process.stop('SIGKILL');
  }

  async addSynchronousStandby() {
    const folder = `${this.folder}-standby`;
    await run('pg_basebackup', ['-d', urlOf(this.port), '-D', folder, '-R', '-N', '-c', 'fast']);
    const standby = await new Postgres(folder, await freePort()).start();
    await this.query(`ALTER SYSTEM SET synchronous_standby_names = '*'`);
    await this.query('SELECT pg_reload_conf()');
    await until('the standby to be synchronous', async () => {
      const [{ sync_state }] = await this.query('SELECT sync_state FROM pg_stat_replication');
      return sync_state === 'sync';
    });
    return standby;
  }

  async query(sql) {
    const client = new pg.Client(urlOf(this.port)).on('error', () => {});
    await client.connect();
    return (await client.query(sql).finally(() => client.end())).rows;
  }

  stop() {
    return this.process.stop('SIGQUIT');
  }
}
