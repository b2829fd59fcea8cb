import type { Finding, Issue } from '../domain/finding.js';
import { onOccasion } from '../domain/occasion.js';
import type { Order } from '../domain/order.js';
import type { LinkPolicy } from '../domain/policy.js';
import type { LinkResult } from '../domain/verdict.js';
import { compileCondition, type Condition } from '../rules/compile-condition.js';
import { subjectOf } from '../rules/subject.js';
import { toFindings, unavailable } from './findings.js';
import type { OrderContext, OrderValidator } from './order-validator.js';
import { TimedCheck } from './timed-check.js';

export interface LinkReport {
  result: LinkResult;
  findings: Finding[];
}

export interface LinkObserver {
  finished(link: string, milliseconds: number): void;
  failed(link: string, error: unknown): void;
}

/**
 * A handler's place in one chain. The handler is a singleton that serves many chains at once (the
 * live one, a backtest's), so the `next` pointer and the policy's settings live here.
 */
export class ChainLink {
  readonly name: string;
  private readonly when?: Condition;
  private next?: ChainLink;

  constructor(
    readonly handler: OrderValidator,
    private readonly settings: LinkPolicy,
    private readonly observer?: LinkObserver,
  ) {
    this.name = settings.name ?? handler.linkName?.(settings.options) ?? handler.name;
    this.when = settings.when === undefined ? undefined : compileCondition(settings.when);
  }

  setNext(link: ChainLink): ChainLink {
    this.next = link;
    return link;
  }

  /** Runs this link and all after it side by side, and reports in chain order. */
  async validate(order: Order, context: OrderContext): Promise<LinkReport[]> {
    const own = this.run(order, context);
    const stops = this.settings.stopOnFailure && isRejection(await own);
    const rest = stops ? this.next?.skip(order, context) : this.next?.validate(order, context);
    return [await own, ...((await rest) ?? [])];
  }

  /** Passes over this link and all after it. What no policy may let through is still found. */
  skip(order: Order, context: OrderContext): LinkReport[] {
    const own = this.report('skipped', [], this.checkAlways(order, context));
    return [own, ...(this.next?.skip(order, context) ?? [])];
  }

  private async run(order: Order, context: OrderContext): Promise<LinkReport> {
    const started = performance.now();
    const always = this.checkAlways(order, context);
    try {
      if (!this.appliesTo(order, context)) return this.report('skipped', [], always);
      if (context.facts.wasUnavailable?.(this.settings)) throw new Error('As it was when live.');
      const issues = await new TimedCheck(context, this.settings).run(this.handler, order);
      return this.report('passed', [...always, ...this.rate(issues, context)]);
    } catch (error) {
      this.observer?.failed(this.name, error);
      return this.report('unavailable', this.failure(this.settings.onError, context), always);
    } finally {
      this.observer?.finished(this.name, performance.now() - started);
    }
  }

  private appliesTo(order: Order, { facts, budget }: OrderContext): boolean {
    return this.when?.(subjectOf(order, facts), budget) !== false;
  }

  private checkAlways(order: Order, context: OrderContext): Finding[] {
    try {
      return this.rate(this.handler.checkAlways?.(order, context) ?? [], context);
    } catch (error) {
      this.observer?.failed(this.name, error);
      return this.failure('fail', context);
    }
  }

  private rate(issues: Issue[], { policy, facts }: OrderContext): Finding[] {
    return onOccasion(toFindings(issues, this.handler, this.name, policy), facts.occasion);
  }

  private failure(onError: LinkPolicy['onError'], { facts }: OrderContext): Finding[] {
    return onOccasion([unavailable(this.name, onError)], facts.occasion);
  }

  /** `besides` reach the caller's `errors` without being counted as this link's result. */
  private report(state: LinkResult['state'], own: Finding[], besides: Finding[] = []): LinkReport {
    const errors = own.filter(({ severity }) => severity !== 'warn').map(({ detail }) => detail);
    const valid = errors.length === 0;
    if (state === 'passed' && !valid) state = 'failed';
    return {
      result: { handlerName: this.name, valid, state, errors },
      findings: [...besides, ...own],
    };
  }
}

function isRejection({ result, findings }: LinkReport): boolean {
  return result.state === 'failed' && findings.some(({ severity }) => severity === 'reject');
}
