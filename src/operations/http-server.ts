import type { NestApplicationOptions } from '@nestjs/common';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import type { FastifyInstance } from 'fastify';
import { STATUS_CODES } from 'node:http';
import type { Socket } from 'node:net';
import { Settings } from '../config/settings.js';
import { Problem } from '../domain/problem.js';
import type { Reply } from '../http/exchange.js';
import { refusalOfStranger } from '../http/loopback.js';
import { noSuchRoute, problemDetails, ProblemFilter, sendProblem } from '../http/problem.filter.js';
import { requestIdOf } from '../http/request-id.js';
import { Log } from '../observability/log.js';
import { setUpConsole } from './console.js';
import { Drain } from './drain.js';
import { setUpExplorer } from './openapi.js';
import { WaitingLine } from './waiting-line.js';

// What the service adds when it has the HTTP server to itself. A host application has its own.

const HEADERS_TIMEOUT_MS = 10_000;
const REQUEST_TIMEOUT_MS = 30_000;
// New orders. What concerns an order that is already in goes past them.
const ROUTES_THAT_WAIT = ['/orders', '/orders/validate'];

export const APPLICATION_OPTIONS: NestApplicationOptions = {
  bodyParser: false,
  logger: false,
  abortOnError: false,
};

export function createAdapter(): FastifyAdapter {
  return new FastifyAdapter({
    skipMiddie: true,
    requestTimeout: REQUEST_TIMEOUT_MS,
    http: { headersTimeout: HEADERS_TIMEOUT_MS, connectionsCheckingInterval: 1000 },
    // `Drain` has let the requests finish by the time that the server closes.
    return503OnClosing: false,
    forceCloseConnections: true,
    routerOptions: { maxParamLength: 4096, ignoreTrailingSlash: true },
    frameworkErrors: (_error: unknown, _request: unknown, reply: unknown) =>
      sendProblem(reply as Reply, unreadable('The URL cannot be read.')),
    clientErrorHandler: refuseConnection,
  });
}

export function setUpServer(app: NestFastifyApplication): void {
  const isKeyless = app.get(Settings).apiKeys.length === 0;
  const drain = app.get(Drain);
  const fastify = app.getHttpAdapter().getInstance();
  fastify.addHook('onRequest', ({ raw, url, is404 }, reply, done) => {
    reply.header('X-Request-Id', requestIdOf(raw));
    const refusal = isKeyless ? refusalOfStranger(raw) : undefined;
    if (refusal) return sendProblem(reply, refusal);
    // Before Fastify can find fault with the body of a request that goes nowhere.
    if (is404) return sendProblem(reply, noSuchRoute());
    if (!drain.isDraining) {
      drain.track(reply.raw);
    } else if (!url.startsWith('/health/')) {
      const problem = new Problem(
        'shutting-down',
        'Nothing was done. Try again on another replica.',
      );
      return sendProblem(reply.header('Connection', 'close'), problem);
    }
    done();
  });
  lineOrdersUp(fastify);
  app.useGlobalFilters(new ProblemFilter(app.get(Log)));
  setUpExplorer(app);
  setUpConsole(app);
  fastify.get('/', (_request, reply) => reply.redirect('/console'));
}

function lineOrdersUp(fastify: FastifyInstance): void {
  const line = new WaitingLine();
  const overloaded = new Problem('overloaded', 'Nothing was stored. Try again in a moment.');
  fastify.server.on('connection', () => line.greetConnection());
  fastify.addHook('onRequest', (request, reply, proceed) => {
    const waits =
      request.method === 'POST' && ROUTES_THAT_WAIT.includes(request.routeOptions.url ?? '');
    if (!waits) return proceed();
    const refuse = (): void => sendProblem(reply, overloaded);
    line.join({ request: request.raw, response: reply.raw, proceed, refuse });
  });
}

function unreadable(detail: string): Problem {
  return new Problem('invalid-request', detail, { errors: [{ pointer: '#', detail }] });
}

/** Answers what never became a request: HTTP that cannot be parsed, or a client that is too slow. */
function refuseConnection({ code }: NodeJS.ErrnoException, socket: Socket): void {
  const problem =
    code === 'ERR_HTTP_REQUEST_TIMEOUT'
      ? new Problem(
          'request-timeout',
          `Send a whole request within ${REQUEST_TIMEOUT_MS / 1000} s.`,
        )
      : unreadable('This is not valid HTTP, or its headers are too large.');
  const details = problemDetails(problem);
  const body = JSON.stringify(details);
  const head = [
    `HTTP/1.1 ${details.status} ${STATUS_CODES[details.status]}`,
    'Content-Type: application/problem+json',
    `Content-Length: ${Buffer.byteLength(body)}`,
    'Connection: close',
  ];
  if (socket.writable) socket.write(`${head.join('\r\n')}\r\n\r\n${body}`);
  socket.destroy();
}
