import { isDeepStrictEqual } from 'node:util';
import type { Facts, ListMatch, PaymentLookup } from '../domain/facts.js';
import type { LinkPolicy } from '../domain/policy.js';
import { Catalog } from '../domain/product.js';
import { appliesTo, isExceeded, type VelocityLimit } from '../domain/velocity.js';
import type { NotReplayedDto } from './backtest.dto.js';
import type { PastDecision } from './decision-pages.js';
import type { History } from './history.js';

export type Reason = keyof NotReplayedDto;

/** Tells the handlers what they were told when the order was live, and never asks outside. */
export class ReplayFacts implements Facts {
  readonly now: Date;
  readonly catalog: Catalog;
  /** Set once a handler has asked what the record cannot say. The verdict is then worthless. */
  lacking?: Reason;

  constructor(
    private readonly past: PastDecision,
    private readonly history: History,
    private readonly unavailable: readonly LinkPolicy[],
  ) {
    this.now = new Date(past.facts.now);
    this.catalog = new Catalog(past.facts.products);
  }

  listed(): Promise<readonly ListMatch[]> {
    this.needPayment();
    return Promise.resolve(this.past.facts.listed);
  }

  exceeds(limit: VelocityLimit): Promise<boolean> {
    this.needPayment();
    if (!appliesTo(limit, this.past.keys)) return Promise.resolve(false);
    // Attempts that counted then may have been erased or deleted since. The recorded count has them.
    const counts = this.past.facts.velocity
      .filter(
        ({ by, distinct, window }) =>
          by === limit.by && distinct === limit.distinct && window === limit.window,
      )
      .map(({ count }) => count);
    const count = Math.max(this.history.count(limit, this.past), ...counts);
    return Promise.resolve(isExceeded(limit, count));
  }

  payment(): Promise<PaymentLookup | undefined> {
    this.needPayment();
    const { payment } = this.past.facts;
    if (payment?.state === 'unavailable' || payment?.state === 'not_asked') return noAnswer();
    return Promise.resolve(payment as PaymentLookup | undefined);
  }

  recall<Answer>(name: string): Promise<Answer> {
    const { answers = {} } = this.past.facts;
    const answer = Object.hasOwn(answers, name) ? answers[name] : undefined;
    if (!answer) this.lacking ??= 'answerNotRecorded';
    return !answer || 'failed' in answer ? noAnswer() : Promise.resolve(answer.value as Answer);
  }

  wasUnavailable(link: LinkPolicy): boolean {
    return this.unavailable.some((other) => isDeepStrictEqual(workOf(link), workOf(other)));
  }

  /** Lists and counts need it too, since the provider's fingerprint replaces the caller's card. */
  private needPayment(): void {
    if (this.past.facts.payment?.state === 'not_asked') this.lacking ??= 'paymentNotRecorded';
  }
}

/** The settings that bear on whether a link answers, as against what follows if it does not. */
function workOf({ handler, options, when, timeoutMs }: LinkPolicy): unknown[] {
  return [handler, options, when, timeoutMs];
}

function noAnswer(): Promise<never> {
  return Promise.reject(new Error('No answer was recorded.'));
}
