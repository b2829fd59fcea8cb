import type { IncomingMessage } from 'node:http';
import type { Settings } from '../config/settings.js';
import { StartupError } from '../config/startup-error.js';
import { parseIp } from '../domain/ip.js';
import { Problem } from '../domain/problem.js';

function isLoopback(host: string): boolean {
  return (
    host.toLowerCase() === 'localhost' ||
    parseIp(host.replace(/^\[|\]$/g, ''))?.range() === 'loopback'
  );
}

/**
 * Without API keys everyone is admin, so only this machine's own programs may call. A web page
 * that reaches the service through a visitor's browser shows itself by its Host or Origin.
 */
export function refusalOfStranger({ headers, socket }: IncomingMessage): Problem | undefined {
  const host = URL.parse(`http://${headers.host}`);
  if (!host || !isLoopback(host.hostname) || !isLoopback(socket.remoteAddress ?? '')) {
    return new Problem(
      'forbidden',
      'Without API_KEYS the service answers only on a loopback Host.',
    );
  }
  if (headers.origin === undefined) return undefined;
  const origin = URL.parse(headers.origin);
  if (origin && isLoopback(origin.hostname) && origin.port === host.port) return undefined;
  return new Problem('forbidden', 'Without API_KEYS the service does not answer another Origin.');
}

/** Refuses to serve without keys where strangers could call. A host application has no `host` here. */
export function assertProtected({ apiKeys, isProduction }: Settings, host = 'localhost'): void {
  if (apiKeys.length > 0) return;
  if (isProduction) throw new StartupError('API_KEYS must be set when NODE_ENV is production.');
  if (!isLoopback(host))
    throw new StartupError(`API_KEYS must be set when HOST is ${host}, which is not loopback.`);
}
