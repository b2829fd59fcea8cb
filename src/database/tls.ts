import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { ConnectionOptions } from 'node:tls';
import type { TlsParameters } from './database-url.js';

const MODES = ['disable', 'allow', 'prefer', 'no-verify', 'require', 'verify-ca', 'verify-full'];

// Debian and Alpine, Red Hat, macOS.
const SYSTEM_BUNDLES = [
  '/etc/ssl/certs/ca-certificates.crt',
  '/etc/pki/tls/certs/ca-bundle.crt',
  '/etc/ssl/cert.pem',
];

export interface Protection {
  ssl: ConnectionOptions | false;
  /** What it leaves out, to be said at the start. */
  lack?: string;
}

/** The ways to connect that these parameters allow in psql, the safest first. */
export function protectionsOf(given: TlsParameters): Protection[] {
  const root = given.sslrootcert ?? (process.env.PGSSLROOTCERT || undefined);
  const namesFile = given.sslrootcert ?? given.sslcert;
  const asked = given.sslmode ?? (namesFile ? 'require' : process.env.PGSSLMODE || undefined);
  const mode = asked ?? 'prefer';
  if (!MODES.includes(mode)) throw new Error(`sslmode must be one of ${MODES.join(', ')}.`);
  if (mode === 'disable') return [{ ssl: false }];

  const own = { cert: read(given.sslcert), key: read(given.sslkey), passphrase: given.sslpassword };
  const unverified = { ...own, rejectUnauthorized: false };
  if (mode === 'no-verify') return [{ ssl: unverified }];

  const ca = root === 'system' ? systemAuthorities() : read(root ?? usersAuthorities());
  const allowed: Protection[] = [];
  // Without `ca`, Node trusts the public authorities.
  if (!given.sslrootcert || root === 'system') allowed.push({ ssl: own });
  if (ca) allowed.push({ ssl: { ...own, ca } });
  if (mode === 'verify-full' || root === 'system') return allowed;

  if (ca) {
    const ssl = { ...own, ca, checkServerIdentity: () => undefined };
    allowed.push({ ssl, lack: "the name in the server's certificate is not verified" });
  } else if (mode !== 'verify-ca') {
    allowed.push({ ssl: unverified, lack: "the server's certificate is not verified" });
  }
  if (mode === 'prefer' || mode === 'allow') {
    allowed.push({ ssl: false, lack: 'the connection is not encrypted' });
  }
  // Whoever asked for no TLS is not missing any.
  return asked ? allowed : allowed.map(({ ssl }) => ({ ssl }));
}

function usersAuthorities(): string | undefined {
  return [join(homedir(), '.postgresql', 'root.crt')].find((path) => existsSync(path));
}

function systemAuthorities(): string | undefined {
  return read(process.env.SSL_CERT_FILE || SYSTEM_BUNDLES.find((path) => existsSync(path)));
}

function read(path: string | undefined): string | undefined {
  return path && readFileSync(path, 'utf8');
}
