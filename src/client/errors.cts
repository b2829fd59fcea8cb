import type { Fault } from './order-types.cjs';

const TYPE_PREFIX = 'urn:ordergate:problem:';

/** An RFC 9457 answer. Its other members depend on its `type`. */
export interface Problem {
  type: string;
  title: string;
  status: number;
  detail: string;
  errors?: Fault[];
  orderId?: string;
}

/** Ordergate answered, and would not do what was asked. */
export class OrdergateError extends Error {
  override readonly name = 'OrdergateError';
  /** The problem's type without its prefix, such as `not-found`. */
  readonly kind: string;

  constructor(readonly problem: Problem) {
    const faults = problem.errors?.map(({ pointer, detail }) => ` ${pointer}: ${detail}`) ?? [];
    const cause = faults.length > 0 ? faults.join('') : ` ${problem.detail}`;
    super(`Ordergate answered ${problem.status}.${cause}`);
    this.kind = problem.type.replace(TYPE_PREFIX, '');
  }
}

/** Ordergate gave no answer in time, or failed. What was asked may or may not have been done. */
export class OutageError extends Error {
  override readonly name = 'OutageError';
}

export function isProblem(error: unknown, ...kinds: string[]): error is OrdergateError {
  return error instanceof OrdergateError && kinds.includes(error.kind);
}
