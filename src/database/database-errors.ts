import { UnreadableInput } from '../domain/fault.js';

// Connection, authorisation, rollback, resources, operator, system; then a read-only standby, an
// idle transaction's end, a lock time-out and a missing database.
const PASSING_SQLSTATE = /^(08|28|40|53|57|58)...$|^(25006|25P03|55P03|55000|3D000)$/;
const NETWORK_CODE = /^E(CONN[A-Z]+|PIPE|TIMEDOUT|NOTFOUND|NOENT|HOSTUNREACH|NETUNREACH|AI_AGAIN)$/;
const LOST_CONNECTION =
  /Connection terminated|timeout exceeded when trying to connect|not queryable|Query runner already released|Cannot use a pool after|Driver not Connected/;

/** Whether the database could not be reached or could not work, whatever the query was. */
export function isDatabaseAway(error: unknown): boolean {
  const { code = '', message = '' } = Object(error) as Partial<NodeJS.ErrnoException>;
  return PASSING_SQLSTATE.test(code) || NETWORK_CODE.test(code) || LOST_CONNECTION.test(message);
}

export function isLockTimeout(error: unknown): boolean {
  return (Object(error) as { code?: string }).code === '55P03';
}

/** Whether PostgreSQL refused a value as not of its type or range. */
export function isBadValue(error: unknown): boolean {
  return /^22...$/.test((Object(error) as { code?: string }).code ?? '');
}

/** The caller's fault, if the database's encoding lacks a character that was sent to it. */
export function unstorableText(error: unknown): UnreadableInput | undefined {
  const { code, message = '' } = Object(error) as Partial<NodeJS.ErrnoException>;
  // The message is in the server's language, but always lists the character's bytes.
  const bytes = code === '22P05' && message.match(/(?<=\b0x)[\da-f]{2}\b/g);
  if (!bytes) return undefined;
  const character = Buffer.from(bytes.join(''), 'hex').toString();
  const encoding = /.*\b((?:LATIN|WIN|ISO_|EUC_|KOI8)\w+)/.exec(message)?.[1] ?? 'not UTF8';
  const detail = `The database cannot store the character "${character}", since its encoding is ${encoding}. Ordergate needs a UTF8 database to take it.`;
  return new UnreadableInput([{ pointer: '#', detail }]);
}
