import type { ProblemKind } from '../domain/problem.js';

export const PROBLEM_TYPE_PREFIX = 'urn:ordergate:problem:';

export const PROBLEMS: Record<ProblemKind, { status: number; title: string }> = {
  'invalid-request': { status: 400, title: 'The request cannot be read' },
  unauthorized: { status: 401, title: 'An API key is needed' },
  forbidden: { status: 403, title: 'The caller may not do this' },
  'not-found': { status: 404, title: 'There is no such thing' },
  'request-timeout': { status: 408, title: 'The request took too long to arrive' },
  'duplicate-reference': { status: 409, title: 'A live order has this reference' },
  'invalid-transition': { status: 409, title: 'The order cannot make this move' },
  'stock-not-tracked': { status: 409, title: "The product's stock is not tracked" },
  'policy-read-only': { status: 409, title: 'The policy comes from a file' },
  'policy-changed': { status: 412, title: 'The policy has changed since it was read' },
  'body-too-large': { status: 413, title: 'The body is too large' },
  'unsupported-media-type': { status: 415, title: 'The Content-Type is missing or wrong' },
  'order-rejected': { status: 422, title: 'The order is rejected' },
  'idempotency-key-reused': { status: 422, title: 'The Idempotency-Key came with another body' },
  'invalid-policy': { status: 422, title: 'The policy has faults' },
  'invalid-import': { status: 422, title: 'The file has faults' },
  'rate-limited': { status: 429, title: 'Too many requests' },
  'internal-error': { status: 500, title: 'The service failed' },
  'chain-unavailable': { status: 503, title: 'A link of the chain is unavailable' },
  'database-unavailable': { status: 503, title: 'The database is unavailable' },
  overloaded: { status: 503, title: 'Too many orders are waiting' },
  'shutting-down': { status: 503, title: 'The service is shutting down' },
};
