import { setTimeout as sleep } from 'node:timers/promises';
import { OrdergateError, OutageError, type Problem } from './errors.cjs';

// 502 and 504 are how a proxy reports a lost connection.
const WORTH_REPEATING = [408, 429, 502, 503, 504];
const BACKOFF_MS = { first: 100, longest: 2000 };

export interface Connection {
  /** Where Ordergate listens, with any path prefix. */
  url: string;
  /** A secret from `API_KEYS`. */
  apiKey?: string;
  /** The deadline of one call, its retries included. Default: 10,000. */
  timeoutMs?: number;
}

interface Call {
  body?: object;
  query?: Record<string, string | boolean | undefined>;
  idempotencyKey?: string;
  /** A member that the answer has if it is Ordergate's. */
  expects?: string;
}

interface Answer {
  status: number;
  headers: Headers;
  text: string;
}

/** Makes calls that are safe to repeat, and repeats them until their deadline. */
export class Transport {
  private readonly base: URL;
  private readonly headers: Headers;
  private readonly timeoutMs: number;

  constructor({ url, apiKey, timeoutMs = 10_000 }: Connection) {
    if (!/^https?:\/\/[^@/]+(\/|$)/i.test(url) || !URL.canParse(url)) {
      throw new TypeError("Ordergate's `url` must look like http://localhost:3000.");
    }
    if (!Number.isInteger(timeoutMs) || timeoutMs < 1 || timeoutMs >= 2 ** 31) {
      throw new TypeError('`timeoutMs` must be a whole number of milliseconds above 0.');
    }
    // Checked here, since the error of `Headers` would quote the secret.
    if (apiKey && /[^ -~]/.test(apiKey.trim())) {
      throw new TypeError('`apiKey` holds a character that no key has.');
    }
    this.base = new URL(url.replace(/\/*$/, '/'));
    this.headers = new Headers(apiKey ? { authorization: `Bearer ${apiKey.trim()}` } : {});
    this.timeoutMs = timeoutMs;
  }

  /** Gives the body of a success. Throws an `OrdergateError` or an `OutageError`. */
  async call<Body>(method: string, path: string, call: Call = {}): Promise<Body> {
    const deadline = performance.now() + this.timeoutMs;
    const [url, request] = this.requestOf(method, path, call);
    request.signal = AbortSignal.timeout(this.timeoutMs);
    for (let backoff = BACKOFF_MS.first; ; backoff = Math.min(backoff * 2, BACKOFF_MS.longest)) {
      const answer = await attempt(url, request);
      const isLost = answer instanceof OutageError;
      if (!isLost && !WORTH_REPEATING.includes(answer.status)) return read<Body>(answer, call);
      // The random part keeps callers that failed together from returning together.
      const wait = (isLost ? 0 : retryAfterMs(answer)) + backoff * (0.5 + Math.random() / 2);
      if (performance.now() + wait >= deadline) throw isLost ? answer : outageOf(answer);
      await sleep(wait);
    }
  }

  private requestOf(method: string, path: string, call: Call): [URL, RequestInit] {
    const url = new URL(path, this.base);
    for (const [name, value] of Object.entries(call.query ?? {})) {
      if (value) url.searchParams.set(name, String(value));
    }
    const headers = new Headers(this.headers);
    if (call.body) headers.set('content-type', 'application/json');
    if (call.idempotencyKey) headers.set('idempotency-key', call.idempotencyKey);
    // A redirect that was followed would turn a POST into a GET.
    return [url, { method, headers, body: JSON.stringify(call.body), redirect: 'manual' }];
  }
}

async function attempt(url: URL, request: RequestInit): Promise<Answer | OutageError> {
  try {
    const response = await fetch(url, request);
    return { status: response.status, headers: response.headers, text: await response.text() };
  } catch (error) {
    const { message, cause } = error as Error & { cause?: { code?: string } };
    const text = `Ordergate at ${url.origin} did not answer: ${cause?.code ?? message}`;
    return new OutageError(text, { cause: error });
  }
}

function read<Body>(answer: Answer, { expects }: Call): Body {
  if (answer.status >= 500) throw outageOf(answer);
  const body = answer.status < 300 ? jsonOf(answer) : undefined;
  if (body && (!expects || Object.hasOwn(body, expects))) return body as Body;
  throw new OrdergateError(problemOf(answer));
}

function outageOf(answer: Answer): OutageError {
  const problem = problemOf(answer);
  return new OutageError(`Ordergate answered ${answer.status}. ${problem.detail}`, {
    cause: problem,
  });
}

function problemOf(answer: Answer): Problem {
  const body = jsonOf(answer) as Partial<Problem> | undefined;
  if (typeof body?.type === 'string') return body as Problem;
  const detail = "The answer is not Ordergate's: check `url`, and any proxy on the way.";
  return { type: 'about:blank', title: 'A foreign answer', status: answer.status, detail };
}

function jsonOf({ text }: Answer): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** `Retry-After` is a number of seconds or a date. */
function retryAfterMs({ headers }: Answer): number {
  const value = headers.get('retry-after') ?? '';
  const wait = /^\d+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now();
  return wait > 0 ? wait : 0;
}
