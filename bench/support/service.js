import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import pg from 'pg';
import { startEmbeddedPostgres } from '../../dist/src/database/embedded/embedded-postgres.js';

export const COMMAND = fileURLToPath(new URL('../../dist/src/main.js', import.meta.url));

/** The server at BENCH_DATABASE_URL, or else an embedded one in a temporary folder. */
export async function startPostgres() {
  const folder = await mkdtemp(join(tmpdir(), 'ordergate-bench-'));
  const url = process.env.BENCH_DATABASE_URL;
  const server = url
    ? { url, stop() {} }
    : await startEmbeddedPostgres(folder, process.env.POSTGRES_BIN);
  const created = [];
  return {
    url: server.url,
    /** Gives a new database's URL. */
    async createDatabase(label) {
      const name = `bench_${label.toLowerCase()}_${process.pid}`;
      await sql(server.url, `CREATE DATABASE ${name}`);
      created.push(name);
      return Object.assign(new URL(server.url), { pathname: name }).href;
    },
    async stop() {
      for (const name of url ? created : []) await sql(url, `DROP DATABASE ${name} WITH (FORCE)`);
      await server.stop();
      await rm(folder, { recursive: true, force: true });
    },
  };
}

export async function sql(url, text, values) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(text, values)).rows;
  } finally {
    await client.end();
  }
}

/** Runs the built `ordergate serve`, or another script that prints "listening on URL". */
export async function startService(settings, script = COMMAND) {
  const flags = process.env.BENCH_NODE_FLAGS?.split(' ') ?? [];
  const child = spawn(process.execPath, [...flags, script], {
    cwd: tmpdir(),
    env: { PATH: process.env.PATH, PORT: '0', SAMPLE_DATA: 'false', ...settings },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  const kill = () => child.kill() && child.kill('SIGCONT');
  process.once('exit', kill);
  child.once('exit', () => process.off('exit', kill));
  const url = await new Promise((resolve, reject) => {
    child.stdout.on('data', function look(chunk) {
      const [, address] = /listening on (\S+)/.exec(chunk) ?? [];
      if (!address) return;
      child.stdout.off('data', look).resume();
      resolve(address);
    });
    exited.then(() => reject(new Error('The service ended before it listened.')));
  });
  const secret = settings.API_KEYS?.split(',')[0].split(':')[2];
  return {
    url,
    pid: child.pid,
    /** Sends JSON with the first key of API_KEYS. */
    async call(method, path, body, headers = {}) {
      const response = await fetch(url + path, {
        method,
        headers: {
          'content-type': 'application/json',
          ...(secret && { authorization: `Bearer ${secret}` }),
          ...headers,
        },
        body: typeof body === 'string' || body instanceof Uint8Array ? body : JSON.stringify(body),
      });
      const text = await response.text();
      return { status: response.status, body: /^[[{]/.test(text) ? JSON.parse(text) : text };
    },
    /** Resident memory now and at its peak, in MB. Linux only. */
    memory() {
      const status = readFileSync(`/proc/${child.pid}/status`, 'utf8');
      const megabytes = (name) => Math.round(Number(status.match(`${name}:\\s+(\\d+)`)[1]) / 1024);
      return { now: megabytes('VmRSS'), peak: megabytes('VmHWM') };
    },
    pause: () => child.kill('SIGSTOP'),
    resume: () => child.kill('SIGCONT'),
    async stop(signal = 'SIGTERM') {
      child.kill(signal);
      await exited;
    },
  };
}
