import { request as plainRequest, type IncomingMessage } from 'node:http';
import { request as secureRequest } from 'node:https';
import { Webhook } from 'standardwebhooks';

export interface SignedMessage {
  /** The same on every attempt, so that a receiver can tell a repeat. */
  id: string;
  body: string;
  /** Base64, with or without the prefix `whsec_`. Each signs, so a receiver may hold any one. */
  secrets: string[];
}

/**
 * Posts JSON with the headers of the Standard Webhooks specification, and follows no redirect.
 * The caller must read or destroy the response; `signal` cuts that short too.
 */
export function postSigned(
  url: URL,
  { id, body, secrets }: SignedMessage,
  signal: AbortSignal,
): Promise<IncomingMessage> {
  const now = new Date();
  const headers = {
    'content-type': 'application/json',
    'user-agent': 'Ordergate',
    'webhook-id': id,
    'webhook-timestamp': Math.floor(now.getTime() / 1000),
    'webhook-signature': secrets.map((secret) => new Webhook(secret).sign(id, now, body)).join(' '),
  };
  const request = url.protocol === 'https:' ? secureRequest : plainRequest;
  return new Promise((resolve, reject) => {
    request(url, { method: 'POST', headers, signal }, resolve).on('error', reject).end(body);
  });
}

export function isSuccess({ statusCode = 0 }: IncomingMessage): boolean {
  return statusCode >= 200 && statusCode < 300;
}
