import { createHmac } from 'node:crypto';
import { request as plainRequest, type IncomingMessage } from 'node:http';
import { request as secureRequest } from 'node:https';

export interface SignedMessage {
  /** The same on every attempt, so that a receiver can tell a repeat. */
  id: string;
  body: string;
  /** Base64, with or without the prefix `whsec_`. */
  secret: string;
}

/**
 * Posts JSON with the headers of the Standard Webhooks specification, and follows no redirect.
 * The caller must read or destroy the response; `signal` cuts that short too.
 */
export function postSigned(
  url: URL,
  { id, body, secret }: SignedMessage,
  signal: AbortSignal,
): Promise<IncomingMessage> {
  const timestamp = Math.floor(Date.now() / 1000);
  const key = Buffer.from(secret.replace(/^whsec_/, ''), 'base64');
  const signature = createHmac('sha256', key).update(`${id}.${timestamp}.${body}`).digest('base64');
  const headers = {
    'content-type': 'application/json',
    'user-agent': 'Ordergate',
    'webhook-id': id,
    'webhook-timestamp': timestamp,
    'webhook-signature': `v1,${signature}`,
  };
  const request = url.protocol === 'https:' ? secureRequest : plainRequest;
  return new Promise((resolve, reject) => {
    request(url, { method: 'POST', headers, signal }, resolve).on('error', reject).end(body);
  });
}

export function isSuccess({ statusCode = 0 }: IncomingMessage): boolean {
  return statusCode >= 200 && statusCode < 300;
}
