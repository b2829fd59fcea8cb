import pg from 'pg';
import { CLIENT_OPTIONS } from './connection-options.js';
import { readDatabaseUrl } from './database-url.js';
import { protectionsOf, type Protection } from './tls.js';

const BAD_CERTIFICATE = /CERT|^UNABLE_TO_|^INVALID_(CA|PURPOSE)$/;
const NO_TLS = /does not support SSL/;
const TAKES_ANY_TEXT = ['UTF8', 'SQL_ASCII'];

export interface Server {
  /** For every connection of this process, so none is ever less safe than the start said. */
  config: pg.PoolConfig;
  warnings: string[];
}

/** Finds the safest way to connect that both the URL and the server allow. */
export async function findServer(url: string): Promise<Server> {
  const { config, tls, isSocket } = readDatabaseUrl(url);
  const untried: Protection[] = isSocket ? [{ ssl: false }] : protectionsOf(tls);
  let failure: NodeJS.ErrnoException | undefined;
  for (const { ssl, lack } of untried) {
    if (failure && !isWorthTrying(ssl, failure)) continue;
    const candidate = { ...CLIENT_OPTIONS, ...config, ssl };
    try {
      const encoding = await encodingOf(candidate);
      return { config: candidate, warnings: [...ofTls(lack, failure), ...ofEncoding(encoding)] };
    } catch (error) {
      // A server that wants TLS refuses the last try for that, which would hide the real cause.
      const hidesCause = !ssl && failure && !NO_TLS.test(failure.message) && isNotAdmitted(error);
      if (!hidesCause) failure = error as Error;
    }
  }
  throw failure as Error;
}

function isWorthTrying(ssl: Protection['ssl'], failure: NodeJS.ErrnoException): boolean {
  if (ssl) return BAD_CERTIFICATE.test(failure.code ?? '');
  return !(failure instanceof pg.DatabaseError) || isNotAdmitted(failure);
}

/** Whether pg_hba.conf has no line for a connection of this kind. */
function isNotAdmitted(error: unknown): boolean {
  return (error as pg.DatabaseError).code === '28000';
}

async function encodingOf(config: pg.ClientConfig): Promise<string> {
  const client = new pg.Client({ ...config, query_timeout: 30_000 }).on('error', () => undefined);
  try {
    await client.connect();
    const { rows } = await client.query<{ server_encoding: string }>('SHOW server_encoding');
    return rows[0]?.server_encoding ?? '';
  } finally {
    void client.end();
  }
}

function ofTls(lack: string | undefined, cause: Error | undefined): string[] {
  if (!lack) return [];
  const remedy =
    "Set sslmode=verify-full, and sslrootcert to your provider's certificate authority.";
  return [`DATABASE_URL: ${lack}, as its sslmode allows (${cause?.message}). ${remedy}`];
}

function ofEncoding(encoding: string): string[] {
  if (TAKES_ANY_TEXT.includes(encoding)) return [];
  return [
    `DATABASE_URL: the database's encoding is ${encoding}, so a request with a character outside it is refused. Create the database with ENCODING 'UTF8'.`,
  ];
}
