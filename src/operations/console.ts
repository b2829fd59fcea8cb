import fastifyStatic from '@fastify/static';
import type { FastifyInstance } from 'fastify';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../config/version.js';

const BUILT_CONSOLE = join(PACKAGE_ROOT, 'dist', 'console');

// Orders are written by strangers. Should their text ever become markup, it still cannot run.
const SECURITY_HEADERS = {
  'Content-Security-Policy': [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "img-src 'self'",
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
    "require-trusted-types-for 'script'",
  ].join('; '),
  'X-Content-Type-Options': 'nosniff',
  'X-Frame-Options': 'DENY',
  'Referrer-Policy': 'no-referrer',
};

/** Serves the built console at `/console`, and leads `/` to it. Its files need no key. */
export function setUpConsole(fastify: FastifyInstance): void {
  fastify.get('/', (_request, reply) => reply.redirect('/console'));
  fastify.register(async (scope) => {
    await scope.register(fastifyStatic, {
      root: BUILT_CONSOLE,
      prefix: '/console',
      preCompressed: true,
      cacheControl: false,
      // These go by size and time, which two releases' pages can share.
      etag: false,
      lastModified: false,
      setHeaders(reply, path) {
        const hasHashedName = path.startsWith(join(BUILT_CONSOLE, 'assets'));
        reply.headers(SECURITY_HEADERS);
        reply.header('Cache-Control', hasHashedName ? 'max-age=31536000, immutable' : 'no-cache');
      },
    });
    scope.get('/console', (_request, reply) => reply.sendFile('index.html'));
  });
}
