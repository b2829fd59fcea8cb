import type { Fault, ProblemKind } from './types';

const KEY_ITEM = 'ordergate.key';

/** The API key lasts as long as the tab. */
export const apiKey = {
  get: (): string | null => sessionStorage.getItem(KEY_ITEM),
  set: (secret: string): void => sessionStorage.setItem(KEY_ITEM, secret),
};

interface ProblemBody {
  type?: string;
  detail?: string;
  errors?: unknown[];
}

/** An answer that is not a success, with its problem details. */
export class ApiError extends Error {
  constructor(
    readonly status: number,
    readonly body: ProblemBody,
  ) {
    super(body.detail ?? `The service answered with status ${status}.`);
  }
}

export function isProblem(error: unknown, ...kinds: ProblemKind[]): error is ApiError {
  const type = error instanceof ApiError ? error.body.type : undefined;
  return kinds.some((kind) => type === `urn:ordergate:problem:${kind}`);
}

/** What the service could not read in a request or a policy, if that was the error. */
export function faultsOf(error: unknown): Fault[] {
  const hasFaults = isProblem(error, 'invalid-request', 'invalid-policy');
  return hasFaults ? ((error.body.errors ?? []) as Fault[]) : [];
}

export type Query = Record<string, string | undefined>;

/** A list repeats its parameter. */
type Parameters = Record<string, string | string[] | undefined>;

interface Options {
  query?: Parameters;
  /** A string or a file is sent as it is, anything else as JSON. */
  body?: string | object;
  headers?: Record<string, string>;
}

/** What comes before every path: a host application's prefix, or nothing. */
export const SERVICE = location.pathname.replace(/\/console(\/|\/index\.html)?$/, '');

export function withQuery(path: string, query: Parameters = {}): string {
  const given = Object.entries(query).flatMap(([name, values]) =>
    [values].flat().flatMap((value) => (value ? [[name, value]] : [])),
  );
  return given.length > 0 ? `${path}?${new URLSearchParams(given)}` : path;
}

/** For `catch`, where it is no error that something is not there. */
export function nullIfMissing(error: unknown): null {
  if (isProblem(error, 'not-found')) return null;
  throw error;
}

export async function call<Answer>(
  method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE',
  path: string,
  { query, body, headers }: Options = {},
): Promise<Answer> {
  const secret = apiKey.get();
  const response = await fetch(SERVICE + withQuery(path, query), {
    method,
    cache: 'no-store',
    headers: {
      ...(secret && { authorization: `Bearer ${secret}` }),
      ...(body !== undefined && { 'content-type': 'application/json' }),
      ...headers,
    },
    body: typeof body === 'string' || body instanceof Blob ? body : JSON.stringify(body),
  }).catch((cause: unknown) => {
    throw new Error('The service cannot be reached.', { cause });
  });
  if (response.ok) return (response.status === 204 ? undefined : await response.json()) as Answer;
  // A proxy's error page is not JSON.
  throw new ApiError(response.status, (await response.json().catch(() => ({}))) as ProblemBody);
}
