import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

const HEADER = 'x-request-id';
const ACCEPTABLE = /^[\w.:@/+=-]{1,128}$/;

/** The caller's `X-Request-Id` if it is safe to repeat, else a new one; the same on every call. */
export function requestIdOf({ headers }: IncomingMessage): string {
  const given = headers[HEADER];
  if (typeof given === 'string' && ACCEPTABLE.test(given)) return given;
  return (headers[HEADER] = randomUUID());
}
