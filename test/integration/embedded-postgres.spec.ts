import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { startEmbeddedPostgres } from '../../src/database/embedded/embedded-postgres.js';

// Stands in for the service: it prints the URL, and on Ctrl-C stays until its input ends.
const OWNER = `
  const { startEmbeddedPostgres } = await import(process.argv[1]);
  const postgres = await startEmbeddedPostgres(process.argv[2]);
  process.on('SIGINT', () => console.log('draining'));
  process.stdin.resume().on('end', () => postgres.stop());
  console.log(postgres.url);`;

let parent;
let folder;
let cleanups;

beforeEach(() => {
  parent = fs.mkdtempSync(join(tmpdir(), 'ordergate-launcher-'));
  folder = join(parent, 'data');
  cleanups = [];
});

afterEach(async () => {
  for (const cleanup of cleanups) await cleanup();
  fs.rmSync(parent, { recursive: true, force: true, maxRetries: 10 });
});

async function start(dataDir = folder) {
  const postgres = await startEmbeddedPostgres(dataDir);
  cleanups.push(() => postgres.stop());
  return postgres;
}

function startOwner() {
  const launcher = resolve('dist/src/database/embedded/embedded-postgres.js');
  const owner = spawn(process.execPath, ['--input-type=module', '-e', OWNER, launcher, folder], {
    detached: true,
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  cleanups.push(() => owner.kill('SIGKILL'));
  return owner;
}

const nextLine = async (owner) => String((await once(owner.stdout, 'data'))[0]).trim();
const pidFile = () => join(folder, 'postgres/data/postmaster.pid');
const serverPid = () => parseInt(fs.readFileSync(pidFile(), 'utf8'));

async function query(url, sql) {
  const client = new pg.Client(url).on('error', () => {});
  await client.connect();
  return (await client.query(sql).finally(() => client.end())).rows;
}

async function until(condition) {
  while (!(await condition())) await sleep(10);
}

const keepNote = (url) => query(url, `CREATE TABLE notes AS SELECT 'Zoë' AS note`);
const expectNote = async (url) =>
  expect(await query(url, 'TABLE notes')).toEqual([{ note: 'Zoë' }]);

describe('the embedded PostgreSQL', () => {
  it('is durable, in UTF-8, on loopback, and asks for its password', async () => {
    const { url } = await start();
    const [settings] = await query(
      url,
      `SELECT current_setting('fsync') AS fsync, current_setting('server_encoding') AS encoding,
              current_setting('listen_addresses') AS host, lower('É') AS folded`,
    );
    expect(settings).toEqual({ fsync: 'on', encoding: 'UTF8', host: '127.0.0.1', folded: 'é' });
    await expect(query(url.replace(/:\w+@/, ':wrong@'), 'SELECT')).rejects.toThrow(/password/);
    expect(fs.readFileSync(join(folder, 'url'), 'utf8').trim()).toBe(url);
    expect(fs.statSync(join(folder, 'url')).mode & 0o777).toBe(0o600);
  });

  it('keeps data and URL in a long, relative path with spaces, under a closed folder', async () => {
    const dataDir = relative('.', join(parent, "my shop's $data é".repeat(7), 'orders'));
    const first = await start(dataDir);
    await keepNote(first.url);
    await expect(start(dataDir)).rejects.toThrow(/Another Ordergate process/);
    await first.stop();

    const second = await start(dataDir);
    expect(second.url).toBe(first.url);
    await expectNote(second.url);
    expect(fs.statSync(parent).mode & 0o777).toBe(0o700);
  });

  it('starts on a plain copy of a stopped folder, beside the original', async () => {
    const original = await start();
    await keepNote(original.url);
    await original.stop();
    execFileSync('cp', ['-R', folder, join(parent, 'copy')]);
    execFileSync('chmod', ['-R', 'go+rX', join(parent, 'copy')]);

    await start();
    const copy = await start(join(parent, 'copy'));
    expect(copy.url).not.toBe(original.url);
    await expectNote(copy.url);
  });

  it('gives the folder to one of several that start together', async () => {
    const results = await Promise.allSettled([start(), start(), start()]);
    const refusal = `Another Ordergate process is using ${folder}. Stop it, or set another DATA_DIR.`;
    expect(results.flatMap((result) => result.reason?.message ?? [])).toEqual([refusal, refusal]);
  });

  it('names DATA_DIR when it is a file', async () => {
    fs.writeFileSync(folder, '');
    await expect(start()).rejects.toThrow(/^DATA_DIR must be a folder/);
  });

  it('comes back on the same URL when the server is killed', async () => {
    const { url } = await start();
    await keepNote(url);
    const killed = serverPid();
    process.kill(killed, 'SIGKILL');
    await sleep(50);

    await until(() => query(url, 'SELECT').catch(() => false));
    expect(serverPid()).not.toBe(killed);
    await expectNote(url);
  });

  it('leaves no server behind when its owner is killed', async () => {
    const owner = startOwner();
    const url = await nextLine(owner);
    owner.kill('SIGKILL');

    await until(() => !fs.existsSync(pidFile()));
    await expect(query(url, 'SELECT')).rejects.toThrow(/ECONNREFUSED/);
  });

  it.each(['its owner', 'its owner and the server'])(
    'starts at once, with its data, after kill -9 of %s',
    async (victims) => {
      const owner = startOwner();
      await keepNote(await nextLine(owner));
      if (victims.includes('server')) process.kill(serverPid(), 'SIGKILL');
      owner.kill('SIGKILL');

      await expectNote((await start()).url);
    },
  );

  it('starts after an interrupted first start', async () => {
    const owner = startOwner();
    const drafts = () => fs.readdirSync(folder).filter((name) => name.includes('draft'));
    await until(
      () =>
        fs.existsSync(folder) && drafts().some((name) => fs.existsSync(join(folder, name, 'data'))),
    );
    owner.kill('SIGKILL');

    expect(await query((await start()).url, 'SELECT 1 AS one')).toEqual([{ one: 1 }]);
    expect(drafts()).toEqual([]);
  });

  it("stays up through the terminal's Ctrl-C until its owner stops it", async () => {
    const owner = startOwner();
    const url = await nextLine(owner);
    const pid = serverPid();
    process.kill(-owner.pid, 'SIGINT');
    expect(await nextLine(owner)).toBe('draining');
    await keepNote(url);
    expect(serverPid()).toBe(pid);

    owner.stdin.end();
    expect(await once(owner, 'exit')).toEqual([0, null]);
    expect(fs.existsSync(pidFile())).toBe(false);
  });
});
