import { hash } from 'node:crypto';
import { stringify } from 'safe-stable-stringify';
import { UnreadableInput } from '../../domain/fault.js';
import { claimOn } from '../../facts/claims.js';

export interface CallerOptions {
  /** Who asks: shown in the order's history, and the scope of `idempotencyKey`. */
  caller: string;
  idempotencyKey?: string;
}

export interface Requester {
  caller: string;
  idempotency?: Idempotency;
}

export interface Idempotency {
  /** The API key's name and the caller's key. */
  scopedKey: string;
  requestHash: string;
}

const KEY = /^[\x20-\x7e]{1,255}$/;

/** Two bodies are the same if their JSON is, whatever its spacing or the order of its members. */
export function requesterOf(
  { caller, idempotencyKey: header }: CallerOptions,
  body: object,
): Requester {
  if (header === undefined) return { caller };
  const key = /^"(.*)"$/.exec(header)?.[1]?.replace(/\\(["\\])/g, '$1') ?? header;
  if (!KEY.test(key)) {
    const detail = 'The Idempotency-Key header must be 1 to 255 printable ASCII characters.';
    throw new UnreadableInput([{ pointer: '#', detail }]);
  }
  const requestHash = hash('sha256', stringify(body), 'base64url');
  return { caller, idempotency: { scopedKey: `${caller}:${key}`, requestHash } };
}

export function claimsOf({ idempotency }: Requester): string[] {
  return idempotency ? [claimOn.idempotencyKey(idempotency.scopedKey)] : [];
}
