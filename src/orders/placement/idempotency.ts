import { hash } from 'node:crypto';
import { stringify } from 'safe-stable-stringify';
import { UnreadableInput } from '../../domain/fault.js';

export interface Idempotency {
  /** The API key's name and the caller's key. */
  scopedKey: string;
  requestHash: string;
}

const KEY = /^[\x20-\x7e]{1,255}$/;

/** Two bodies are the same if their JSON is, whatever its spacing or the order of its members. */
export function idempotencyOf(
  header: string | undefined,
  caller: string,
  body: object,
): Idempotency | undefined {
  if (header === undefined) return undefined;
  const key = /^"(.*)"$/.exec(header)?.[1]?.replace(/\\(["\\])/g, '$1') ?? header;
  if (!KEY.test(key)) {
    const detail = 'The Idempotency-Key header must be 1 to 255 printable ASCII characters.';
    throw new UnreadableInput([{ pointer: '#', detail }]);
  }
  return {
    scopedKey: `${caller}:${key}`,
    requestHash: hash('sha256', stringify(body), 'base64url'),
  };
}
