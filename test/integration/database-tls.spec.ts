import { execFileSync } from 'node:child_process';
import { chownSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startEmbeddedPostgres } from '../../src/database/embedded/embedded-postgres.js';
import { findServer } from '../../src/database/find-server.js';
import { anOrder, atEnd, eventually, putProducts, sql, tempFolder } from '../support/app.js';
import { runCommand, serveCommand } from '../support/command.js';

const certificates = tempFolder();
const pem = (name) => join(certificates, `${name}.pem`);
let data, plainUrl;

function issue(name, subject, ...more) {
  const key = ['-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:prime256v1', '-nodes'];
  const files = ['-keyout', pem(`${name}-key`), '-out', pem(name), '-subj', `/CN=${subject}`];
  execFileSync('openssl', ['req', '-x509', ...key, ...files, ...more], { stdio: 'pipe' });
}

function writeForServer(name, content) {
  const { uid, gid } = statSync(data);
  writeFileSync(join(data, name), content, { mode: 0o600 });
  chownSync(join(data, name), uid, gid);
}

// The certificate names localhost, so under its address the server has another name.
const urlWith = (query, hostname = 'localhost') =>
  Object.assign(new URL(plainUrl), { hostname, search: query }).href;

/** How a connection is protected, in the server's view and by what the start would say. */
async function protectionOf(url) {
  const { config, warnings } = await findServer(url);
  const [{ ssl }] = await sql(config, 'SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()');
  return [ssl, ...warnings.map((warning) => /: (.*?), as its sslmode/.exec(warning)[1])];
}

beforeAll(async () => {
  const folder = join(tempFolder(), 'server');
  const server = await startEmbeddedPostgres(folder);
  atEnd(() => server.stop());
  [data, plainUrl] = [join(folder, 'postgres/data'), server.url];
  issue('authority', 'A private authority');
  issue('other', 'Another authority');
  issue('server', 'localhost', '-CA', pem('authority'), '-CAkey', pem('authority-key'));
});

describe('a server without TLS', () => {
  it.each([
    ['', [false]],
    ['sslmode=disable', [false]],
    ['sslmode=prefer', [false, 'the connection is not encrypted']],
  ])('is reached with "%s"', async (query, protection) => {
    expect(await protectionOf(urlWith(query))).toEqual(protection);
  });

  it('is refused when TLS is required', async () => {
    await expect(findServer(urlWith('sslmode=require'))).rejects.toThrow('does not support SSL');
  });
});

describe('a server that takes TLS alone, under a private authority', () => {
  const [unverified, unnamed] = ['the', 'the name in the'].map(
    (what) => `${what} server's certificate is not verified`,
  );
  const root = `sslrootcert=${pem('authority')}`;

  beforeAll(async () => {
    writeForServer('server.crt', readFileSync(pem('server')));
    writeForServer('server.key', readFileSync(pem('server-key')));
    await sql(plainUrl, 'ALTER SYSTEM SET ssl = on');
    writeForServer('pg_hba.conf', 'hostssl all all 127.0.0.1/32 scram-sha-256\n');
    await sql(plainUrl, 'SELECT pg_reload_conf()');
    await eventually(() => expect(sql(plainUrl, 'SELECT')).rejects.toThrow('no encryption'));
  });

  it.each([
    ['', 'localhost', [true]],
    ['sslmode=allow', 'localhost', [true, unverified]],
    ['sslmode=require', 'localhost', [true, unverified]],
    ['sslmode=require&channel_binding=require', 'localhost', [true, unverified]],
    ['ssl=true', 'localhost', [true, unverified]],
    ['sslmode=no-verify', 'localhost', [true]],
    [`sslmode=require&${root}`, 'localhost', [true]],
    [`sslmode=require&${root}`, '127.0.0.1', [true, unnamed]],
    [`sslmode=verify-ca&${root}`, '127.0.0.1', [true, unnamed]],
    [`sslmode=verify-full&${root}`, 'localhost', [true]],
  ])('is reached with "%s" as %s', async (query, hostname, protection) => {
    expect(await protectionOf(urlWith(query, hostname))).toEqual(protection);
  });

  it.each([
    ['sslmode=verify-full', 'localhost', /certificate/],
    ['sslmode=verify-ca', 'localhost', /certificate/],
    ['sslrootcert=system', 'localhost', /certificate/],
    ['sslmode=require&sslrootcert=system', 'localhost', /certificate/],
    [`sslmode=require&sslrootcert=${pem('other')}`, 'localhost', /certificate/],
    [`sslmode=prefer&sslrootcert=${pem('other')}`, 'localhost', /certificate/],
    [`sslmode=verify-full&${root}`, '127.0.0.1', /does not match/],
    [`sslmode=verify-full&sslrootcert=${pem('missing')}`, 'localhost', /missing\.pem/],
    ['sslmode=required', 'localhost', /sslmode must be one of/],
    ['password=wrong', 'localhost', /password authentication failed/],
  ])('is refused with "%s" as %s', async (query, hostname, cause) => {
    await expect(findServer(urlWith(query, hostname))).rejects.toThrow(cause);
  });

  it('takes orders with sslmode=require, and says at the start what is not verified', async () => {
    const api = await serveCommand({ DATABASE_URL: urlWith('sslmode=require') });
    await putProducts(api);
    expect((await api.post('/orders', anOrder())).status).toBe(201);
    await eventually(() => expect(api.output.stdout).toContain(unverified));
    expect(api.output.stderr).toBe('');
  });

  it.each([
    ['sslrootcert=system', { SSL_CERT_FILE: pem('authority') }],
    ['', { PGSSLMODE: 'verify-full', PGSSLROOTCERT: pem('authority') }],
  ])('is verified in full with "%s" and the environment of psql', async (query, environment) => {
    const migrate = (hostname) =>
      runCommand(['migrate'], { DATABASE_URL: urlWith(query, hostname), ...environment }).ended;
    expect(await migrate('localhost')).toMatchObject({
      code: 0,
      stdout: expect.not.stringContaining('verified'),
    });
    expect((await migrate('127.0.0.1')).stderr).toMatch('does not match');
  });

  it('takes a password with # and ? as it stands', async () => {
    const { config } = await findServer(urlWith(''));
    await sql(config, `CREATE ROLE odd LOGIN PASSWORD 'a#b?c'`);
    const url = `postgres://odd:a#b?c@${new URL(plainUrl).host}/postgres?sslmode=require`;
    expect(await protectionOf(url)).toEqual([true, unverified]);
  });
});

it.each([
  'postgres://shop:hush/hush@127.0.0.1:1/shop',
  'postgres://shop:hush@127.0.0.1:port/shop',
  'postgres://shop:hush@127.0.0.1:1,127.0.0.1:2/shop',
  'postgres://shop:hush%ff@127.0.0.1:1/shop',
])('answers %s with one line, without its password', async (DATABASE_URL) => {
  const { code, stdout, stderr } = await runCommand(['migrate'], { DATABASE_URL }).ended;
  expect([code, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(/^ordergate: DATABASE_URL: .*URL cannot be read.*\n$/);
  expect(stderr).not.toContain('hush');
});
