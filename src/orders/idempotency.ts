import { ApiHeader } from '@nestjs/swagger';
import { hash } from 'node:crypto';
import { stringify } from 'safe-stable-stringify';
import { UnreadableInput } from '../domain/fault.js';
import { Problem } from '../domain/problem.js';
import { rawOf, type Reply } from '../http/exchange.js';
import { FromRequest } from '../http/validation/parameters.js';

export interface CallerOptions {
  /** Who asks: shown in the order's history, and the scope of `idempotencyKey`. */
  caller: string;
  idempotencyKey?: string;
}

export interface Requester {
  caller: string;
  idempotency?: { scopedKey: string; requestHash: string };
}

const NAME = 'idempotency-key';
const KEY = /^[\x20-\x7e]{1,255}$/;

export const IdempotencyKey = (): ParameterDecorator =>
  FromRequest(
    (request) => rawOf(request).headers[NAME],
    ApiHeader({ name: NAME, required: false, description: 'A repeat gets the first answer.' }),
  );

export function markReplay<Result extends { isReplay: boolean }>(
  reply: Reply,
  result: Result,
): Result {
  if (result.isReplay) reply.header('Idempotent-Replayed', 'true');
  return result;
}

/**
 * Two bodies are the same if their JSON is, whatever its spacing or the order of its members. Each
 * `route` besides placement has keys of its own.
 */
export function requesterOf(
  { caller, idempotencyKey: header }: CallerOptions,
  body: object,
  route?: string,
): Requester {
  if (header === undefined) return { caller };
  const key = /^"(.*)"$/.exec(header)?.[1]?.replace(/\\(["\\])/g, '$1') ?? header;
  if (!KEY.test(key)) {
    const detail = 'The Idempotency-Key header must be 1 to 255 printable ASCII characters.';
    throw new UnreadableInput([{ pointer: '#', detail }]);
  }
  const scopedKey = `${caller}:${key}${route ? `\t${route}` : ''}`;
  const requestHash = hash('sha256', stringify(body), 'base64url');
  return { caller, idempotency: { scopedKey, requestHash } };
}

export function assertSameRequest(
  idempotency: Requester['idempotency'],
  firstHash: string | null | undefined,
): void {
  if (idempotency?.requestHash === firstHash) return;
  const detail = 'This Idempotency-Key was used for another body. A changed order needs a new key.';
  throw new Problem('idempotency-key-reused', detail);
}
