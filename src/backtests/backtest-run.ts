import { isDeepStrictEqual } from 'node:util';
import { isUndecided } from '../chain/findings.js';
import type { ValidationChain } from '../chain/validation-chain.js';
import { amountsOf } from '../domain/amounts.js';
import { formatAmount, toMicros, type Amount } from '../domain/money.js';
import type { Order } from '../domain/order.js';
import type { LinkPolicy, Policy } from '../domain/policy.js';
import type { Verdict } from '../domain/verdict.js';
import type { Sighting } from '../facts/velocity/sighting.js';
import {
  startOf,
  type DecisionPages,
  type PastDecision,
  type Position,
} from '../replay/decision-pages.js';
import { Replay } from '../replay/replay.js';
import type { Backtest } from './backtest.entity.js';
import { pauser, type Checkpoint, type Run } from './run.js';
import { Tally, type Reason } from './tally.js';

/** Told of each decision, with the candidate's verdict if it could be replayed. */
export type Visit = (past: PastDecision, verdict?: Verdict) => void | Promise<void>;

/** Runs a backtest's decisions through the candidate's chain, from where the job last stood. */
export class BacktestRun implements Run {
  private readonly tally: Tally;
  private readonly policies = new Map<number, Policy>();
  private position: Position;

  constructor(
    private readonly job: Backtest,
    private readonly chain: ValidationChain,
    private readonly pages: DecisionPages,
    private readonly readPolicy: (version: number) => Promise<Policy>,
  ) {
    this.tally = new Tally(job.report);
    this.position = job.position;
  }

  checkpoint(): Checkpoint {
    return { report: this.tally.report(), position: this.position };
  }

  async run(signal: AbortSignal, visit?: Visit): Promise<void> {
    const replay = new Replay<PastDecision>(this.chain, (since, before) =>
      this.earlier(since, before, signal),
    );
    const pause = pauser(signal);
    for await (const past of this.pages.decisions(this.position, this.job.to)) {
      await pause();
      const result = past.isErased ? 'erased' : await this.judge(past, replay);
      if (typeof result === 'string') this.tally.skip(result);
      else this.tally.add(past, result);
      await visit?.(past, typeof result === 'string' ? undefined : result);
      replay.pass(past);
      this.position = { at: past.at, seq: past.seq };
    }
  }

  private async judge(past: PastDecision, replay: Replay<PastDecision>): Promise<Verdict | Reason> {
    const [defaultCurrency] = this.chain.policy.currencies;
    const { content, verdict: then } = past;
    const order = past.facts.currencyAssumed ? inCurrency(content, defaultCurrency) : content;
    const unavailable = then ? await this.unavailableLinks(then) : [];
    const wasUnavailable = (link: LinkPolicy): boolean =>
      unavailable.some((other) => isDeepStrictEqual(workOf(link), workOf(other)));
    const { verdict, lack } = await replay.judge({ ...past, content: order }, { wasUnavailable });
    return lack ?? (isUndecided(verdict) ? 'undecided' : verdict);
  }

  private async *earlier(
    since: number,
    before: Position,
    signal: AbortSignal,
  ): AsyncGenerator<Sighting[]> {
    for await (const page of this.pages.attempts(startOf(since), before)) {
      signal.throwIfAborted();
      yield page;
    }
  }

  private async unavailableLinks({ policyVersion, results }: Verdict): Promise<LinkPolicy[]> {
    const isUnavailable = results.map(({ state }) => state === 'unavailable');
    if (!isUnavailable.includes(true)) return [];
    const policy = this.policies.get(policyVersion) ?? (await this.readPolicy(policyVersion));
    this.policies.set(policyVersion, policy);
    return policy.chain.filter((_link, index) => isUnavailable[index]);
  }
}

/** The settings that bear on whether a link answers, as against what follows if it does not. */
function workOf({ handler, options, when, timeoutMs }: LinkPolicy): unknown[] {
  return [handler, options, when, timeoutMs];
}

/** The order as it would have been read with another default currency. */
function inCurrency(order: Order, currency: string): Order {
  if (order.currency === currency) return order;
  const respelt = (amount: Amount): Amount => formatAmount(toMicros(amount), currency);
  const items = order.items.map((line) => ({
    ...line,
    price: respelt(line.price),
    discountAmount: line.discountAmount && respelt(line.discountAmount),
  }));
  return { ...order, currency, items, ...amountsOf(order, currency) };
}
