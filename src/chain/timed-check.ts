import type { Facts } from '../domain/facts.js';
import type { Issue } from '../domain/finding.js';
import type { Order } from '../domain/order.js';
import type { LinkPolicy, Policy } from '../domain/policy.js';
import type { Budget } from '../rules/budget.js';
import type { CheckContext, OrderContext, OrderValidator } from './order-validator.js';

export const DEFAULT_TIMEOUT_MS = 5000;

/** The context of one call to a handler, and the clock that ends it. */
export class TimedCheck implements CheckContext {
  readonly facts: Facts;
  readonly policy: Policy;
  readonly budget: Budget;
  readonly options: unknown;
  private readonly timeoutMs: number;
  private controller?: AbortController;

  constructor({ facts, policy, budget }: OrderContext, { options, timeoutMs }: LinkPolicy) {
    this.facts = facts;
    this.policy = policy;
    this.budget = budget;
    this.options = options;
    this.timeoutMs = timeoutMs ?? DEFAULT_TIMEOUT_MS;
  }

  /** Made on demand: a signal costs more than most checks do. */
  get signal(): AbortSignal {
    return (this.controller ??= new AbortController()).signal;
  }

  run(handler: OrderValidator, order: Order): Issue[] | Promise<Issue[]> {
    const issues = handler.check(order, this);
    if (Array.isArray(issues)) return issues;
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        const timeout = new Error(`No answer within ${this.timeoutMs} ms.`);
        reject(timeout);
        (this.controller ??= new AbortController()).abort(timeout);
      }, this.timeoutMs);
      void Promise.resolve(issues)
        .then(resolve, reject)
        .finally(() => clearTimeout(timer));
    });
  }
}
