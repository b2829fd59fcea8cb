import type { IncomingMessage } from 'node:http';
import { z } from 'zod';
import { ownCode, ownPointer } from '../own-finding.js';
import { pointerTo } from '../../domain/fault.js';
import { SEVERITIES, type Issue } from '../../domain/finding.js';
import { isSuccess } from '../../http/post-signed.js';

const MAX_BYTES = 64 * 1024;
const NO_CONTENT = 204;

/** The endpoint is alive, but what it said is of no use. Asking again would not help. */
export class BadAnswer extends Error {}

// PostgreSQL stores neither NUL nor half a surrogate pair.
const text = z
  .string()
  .min(1)
  .max(1_000)
  .overwrite((value) => value.toWellFormed().replaceAll('\0', ''));

// Many languages write an unset member as null.
const optional = <Value>(schema: z.ZodType<Value>): z.ZodType<Value | undefined> =>
  schema.nullish().transform((value) => value ?? undefined);

const answer = z.object({
  findings: z
    .array(
      z.object({
        code: ownCode,
        detail: text,
        severity: optional(z.enum(SEVERITIES)),
        pointer: optional(ownPointer),
        suggestion: optional(text),
        public: optional(z.boolean()),
      }),
    )
    .max(100),
});

export async function readAnswer(response: IncomingMessage): Promise<Issue[]> {
  const { statusCode: status = 0 } = response;
  if (!isSuccess(response)) {
    response.destroy();
    const mayPass = status >= 500 || status === 408 || status === 429;
    throw new (mayPass ? Error : BadAnswer)(`It answered ${status}.`);
  }
  const body = await readBounded(response);
  if (status === NO_CONTENT) return [];
  const { data, error } = answer.safeParse(parseJson(body));
  if (data) return data.findings;
  const [{ path, message }] = error.issues as [z.core.$ZodIssue];
  throw new BadAnswer(`Its answer is malformed at ${pointerTo(path)}: ${message}`);
}

async function readBounded(response: AsyncIterable<Buffer>): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response) {
    size += chunk.length;
    if (size > MAX_BYTES) throw new BadAnswer(`Its answer is longer than ${MAX_BYTES} bytes.`);
    chunks.push(chunk);
  }
  return new TextDecoder().decode(Buffer.concat(chunks));
}

function parseJson(body: string): unknown {
  try {
    return JSON.parse(body);
  } catch {
    throw new BadAnswer('Its answer is not JSON.');
  }
}
