import type { IncomingMessage } from 'node:http';
import type { Role } from '../config/api-keys.js';

/** What Express's and Fastify's requests have in common, and what the guard adds. */
export interface Request {
  raw?: IncomingMessage;
  body?: unknown;
  /** Kept by a host application that was created with `rawBody: true`. */
  rawBody?: Buffer;
  query: Record<string, unknown>;
  params: Record<string, string>;
  url: string;
  caller?: Caller;
}

/** What Express's and Fastify's responses have in common. */
export interface Reply {
  status(code: number): Reply;
  header(name: string, value: string): Reply;
  send(body: string | object): unknown;
}

export interface Caller {
  /** The API key's name. */
  name: string;
  role: Role;
  requestId: string;
}

export function rawOf(request: Request): IncomingMessage {
  return request.raw ?? (request as unknown as IncomingMessage);
}
