import type { INestApplication } from '@nestjs/common';
import { ApplicationConfig } from '@nestjs/core';
import { existsSync, readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { extname, join, posix } from 'node:path';
import { PACKAGE_ROOT } from '../config/version.js';
import { rawOf, type Reply, type Request } from '../http/exchange.js';
import { assertHasRoutes } from './modules-of-routes.js';

const BUILT_CONSOLE = join(PACKAGE_ROOT, 'dist', 'console');
const PAGE = 'index.html';

const MEDIA_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.md': 'text/markdown; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
};

/** The build leaves a compressed copy beside each script and style sheet. */
const ENCODINGS = { br: '.br', gzip: '.gz' };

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

/**
 * Serves the console at `/console`, on Express or Fastify. Its files need no key.
 * Call it after `setGlobalPrefix` and before `listen`.
 */
export function setUpConsole(app: INestApplication): void {
  assertHasRoutes(app);
  const base = posix.join('/', app.get(ApplicationConfig).getGlobalPrefix(), 'console');
  const server = app.getHttpAdapter();
  const files = builtFiles();

  for (const path of [base, `${base}/${PAGE}`]) {
    server.get(path, async (_request: Request, reply: Reply) => {
      const page = await readFile(join(BUILT_CONSOLE, PAGE), 'utf8');
      return send(reply, PAGE, page.replaceAll('="./', `="${base}/`));
    });
  }
  // A route for each file, so that no request ever names a path on the disk.
  for (const file of files.filter((name) => name !== PAGE && extname(name) in MEDIA_TYPES)) {
    const copies = Object.entries(ENCODINGS).filter(([, end]) => files.includes(file + end));
    server.get(`${base}/${file}`, async (request: Request, reply: Reply) => {
      const [encoding, end = ''] = copies.find(([name]) => accepts(request, name)) ?? [];
      const content = await readFile(join(BUILT_CONSOLE, file + end));
      if (encoding) reply.header('Content-Encoding', encoding);
      return send(reply.header('Vary', 'Accept-Encoding'), file, content);
    });
  }
}

function builtFiles(): string[] {
  if (!existsSync(BUILT_CONSOLE)) return [];
  return readdirSync(BUILT_CONSOLE, { recursive: true, encoding: 'utf8' });
}

function accepts(request: Request, encoding: string): boolean {
  const offers = String(rawOf(request).headers['accept-encoding']).split(',');
  return offers.some((offer) => {
    const [name = '', weight = 'q=1'] = offer.split(';');
    return name.trim() === encoding && Number(weight.split('=')[1]) > 0;
  });
}

function send(reply: Reply, file: string, content: string | Buffer): unknown {
  for (const [name, value] of Object.entries(SECURITY_HEADERS)) reply.header(name, value);
  const hasHashedName = file.startsWith('assets/');
  return reply
    .header('Cache-Control', hasHashedName ? 'max-age=31536000, immutable' : 'no-cache')
    .header('Content-Type', MEDIA_TYPES[extname(file)] ?? '')
    .send(content);
}
