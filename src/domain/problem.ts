export type ProblemKind =
  | 'invalid-request'
  | 'unauthorized'
  | 'forbidden'
  | 'not-found'
  | 'request-timeout'
  | 'duplicate-reference'
  | 'invalid-transition'
  | 'stock-not-tracked'
  | 'policy-read-only'
  | 'policy-changed'
  | 'body-too-large'
  | 'unsupported-media-type'
  | 'order-rejected'
  | 'idempotency-key-reused'
  | 'invalid-policy'
  | 'invalid-import'
  | 'rate-limited'
  | 'internal-error'
  | 'chain-unavailable'
  | 'database-unavailable'
  | 'overloaded'
  | 'shutting-down';

/** An expected reason why a request cannot be met. The HTTP layer gives each kind its status. */
export class Problem extends Error {
  constructor(
    readonly kind: ProblemKind,
    detail: string,
    readonly members: object = {},
  ) {
    super(detail);
  }
}
