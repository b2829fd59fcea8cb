import type { Facts } from '../domain/facts.js';
import type { Order } from '../domain/order.js';
import type { Policy } from '../domain/policy.js';
import { verdictOf, type Verdict } from '../domain/verdict.js';
import type { ChainLink } from './chain-link.js';
import { Budget } from '../rules/budget.js';

/** The links of one policy version. An order keeps its chain from first link to last. */
export class ValidationChain {
  constructor(
    readonly version: number,
    readonly policy: Policy,
    private readonly first: ChainLink | undefined,
    /** The handlers that the policy leaves out, which still find what must always be found. */
    private readonly leftOut: ChainLink | undefined,
  ) {}

  async validate(order: Order, facts: Facts): Promise<Verdict> {
    const context = { facts, policy: this.policy, budget: new Budget() };
    // A declined payment is only recorded, so nobody is asked about it.
    const pass = facts.occasion?.kind === 'decline' ? 'skip' : 'validate';
    const reports = (await this.first?.[pass](order, context)) ?? [];
    const unlisted = this.leftOut?.skip(order, context) ?? [];
    return verdictOf(
      this.version,
      [...reports, ...unlisted].flatMap(({ findings }) => findings),
      reports.map(({ result }) => result),
    );
  }
}
