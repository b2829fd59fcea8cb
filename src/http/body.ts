import type { IncomingMessage } from 'node:http';
import { UnreadableInput } from '../domain/fault.js';
import { Problem, type ProblemKind } from '../domain/problem.js';
import { decodeText, UndecodableText } from '../files/decode-text.js';
import { rawOf, type Request } from './exchange.js';

export const MIB = 1024 * 1024;
const JSON_LIMIT = 2 * MIB;
const JSON_TYPE = /^application\/([\w.-]+\+)?json$/;

export const BODY_PROBLEMS: ProblemKind[] = [
  'invalid-request',
  'request-timeout',
  'body-too-large',
  'unsupported-media-type',
];

export function contentTypeOf(request: Request): { mediaType: string; charset?: string } {
  const header = rawOf(request).headers['content-type']?.toLowerCase() ?? '';
  const [mediaType = ''] = header.split(';', 1);
  return {
    mediaType: mediaType.trim(),
    charset: /;\s*charset\s*=\s*"?([^";\s]+)/.exec(header)?.[1],
  };
}

export function isJson(request: Request): boolean {
  return JSON_TYPE.test(contentTypeOf(request).mediaType);
}

/** The body's bytes. One that is past `limit` is refused as soon as that is known. */
export async function readBytes(request: Request, limit: number): Promise<Buffer> {
  const stream = rawOf(request);
  // A host application's own parser has been at it already.
  if (stream.readableEnded) return bytesOf(request.body);
  if ((stream.headers['content-encoding'] ?? 'identity') !== 'identity') {
    throw new Problem(
      'unsupported-media-type',
      'Send the body uncompressed, with no Content-Encoding.',
    );
  }
  if (Number(stream.headers['content-length']) > limit) throw tooLarge(limit);
  return collect(stream, limit);
}

/** The body as text. `accepts` says whether its Content-Type is one of the `wanted`. */
export async function readText(
  request: Request,
  accepts: boolean,
  wanted: string,
): Promise<string> {
  const isParsed = rawOf(request).readableEnded;
  const bytes = await readBytes(request, JSON_LIMIT);
  if (bytes.length === 0) return '';
  if (!accepts)
    throw new Problem('unsupported-media-type', `Send the header "Content-Type: ${wanted}".`);
  try {
    return decodeText(bytes, { charset: isParsed ? undefined : contentTypeOf(request).charset });
  } catch (error) {
    throw error instanceof UndecodableText ? unreadableBody(error.message) : error;
  }
}

/** The body's JSON value, or nothing if there is no body. */
export async function readJson(request: Request): Promise<unknown> {
  const { body } = request;
  const isParsedByHost = typeof body === 'object' && !Buffer.isBuffer(body) && isJson(request);
  if (isParsedByHost) return body;
  return parseJson(await readText(request, isJson(request), 'application/json'));
}

export function parseJson(text: string): unknown {
  try {
    return text === '' ? undefined : (JSON.parse(text) as unknown);
  } catch (error) {
    // The parser's own message quotes the body, which may hold a card number.
    const [, position] = / JSON at position (\d+)( \(.*\))?$/.exec((error as Error).message) ?? [];
    throw unreadableBody(
      `The body is not valid JSON${position ? ` at position ${position}` : ''}.`,
    );
  }
}

export function unreadableBody(detail: string): UnreadableInput {
  return new UnreadableInput([{ pointer: '#', detail }]);
}

function collect(stream: IncomingMessage, limit: number): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    const onData = (chunk: Buffer): void => {
      size += chunk.length;
      if (size <= limit) return void chunks.push(chunk);
      chunks.length = 0;
      stream.off('data', onData);
      reject(tooLarge(limit));
    };
    const onCut = (): void => reject(unreadableBody('The connection ended before the body did.'));
    if (stream.destroyed) return onCut();
    stream.on('data', onData).on('error', onCut);
    stream.on('end', () => resolve(Buffer.concat(chunks.splice(0))));
  });
}

function bytesOf(body: unknown): Buffer {
  if (Buffer.isBuffer(body)) return body;
  return Buffer.from(typeof body === 'string' ? body : (JSON.stringify(body) ?? ''));
}

function tooLarge(limit: number): Problem {
  return new Problem('body-too-large', `The body may be at most ${limit / MIB} MiB.`);
}
