import { createHmac, timingSafeEqual } from 'node:crypto';
import type { OrderEvent } from './order-types.cjs';

const TOLERANCE_SECONDS = 5 * 60;

type RequestHeaders = Headers | Record<string, string | string[] | undefined>;

/**
 * The event of a request that Ordergate signed in the last five minutes, or else `undefined`.
 * `secret` is `WEBHOOK_SECRET`: any of several, comma-separated, will do.
 */
export function verifyWebhook(
  rawBody: string | Uint8Array,
  headers: RequestHeaders,
  secret: string,
): OrderEvent | undefined {
  if (typeof rawBody !== 'string' && !ArrayBuffer.isView(rawBody)) {
    throw new TypeError('A signature covers the body as it arrived: pass it before it is parsed.');
  }
  const keys = keysOf(secret);
  const id = headerOf(headers, 'webhook-id');
  const timestamp = headerOf(headers, 'webhook-timestamp');
  const isRecent = Math.abs(Date.now() / 1000 - Number(timestamp)) <= TOLERANCE_SECONDS;
  if (!isRecent) return undefined;

  const given = headerOf(headers, 'webhook-signature').split(' ');
  const isSigned = keys.some((key) => {
    const hmac = createHmac('sha256', key).update(`${id}.${timestamp}.`).update(rawBody);
    const expected = Buffer.from(`v1,${hmac.digest('base64')}`);
    return given
      .map((signature) => Buffer.from(signature))
      .some((bytes) => bytes.length === expected.length && timingSafeEqual(bytes, expected));
  });
  return isSigned ? (JSON.parse(Buffer.from(rawBody).toString()) as OrderEvent) : undefined;
}

function keysOf(secret: string | undefined): Buffer[] {
  const keys = (secret ?? '')
    .split(',')
    .map((one) => Buffer.from(one.trim().replace(/^whsec_/, ''), 'base64'))
    .filter((key) => key.length > 0);
  if (keys.length === 0) throw new TypeError('The webhook secret is missing.');
  return keys;
}

function headerOf(headers: RequestHeaders, name: string): string {
  const entries = Symbol.iterator in headers ? [...headers] : Object.entries(headers);
  const [, value = ''] = entries.find(([given]) => given.toLowerCase() === name) ?? [];
  return [value].flat().join(' ');
}
