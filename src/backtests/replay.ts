import { setImmediate as yieldToOthers } from 'node:timers/promises';
import { isUndecided } from '../chain/findings.js';
import type { ValidationChain } from '../chain/validation-chain.js';
import { amountsOf } from '../domain/amounts.js';
import { formatAmount, toMicros } from '../domain/money.js';
import type { Order } from '../domain/order.js';
import type { LinkPolicy, Policy } from '../domain/policy.js';
import type { Verdict } from '../domain/verdict.js';
import type { Backtest } from './backtest.entity.js';
import type { DecisionPages, PastDecision, Position } from './decision-pages.js';
import { History } from './history.js';
import { ReplayFacts, type Reason } from './replay-facts.js';
import { Tally } from './tally.js';

// A live order takes several turns of the event loop, and waits this long at each.
const SLICE_MS = 2;

export type Checkpoint = Pick<Backtest, 'report' | 'position'>;

/** Runs a backtest's decisions through the candidate's chain, from where the job last stood. */
export class Replay {
  private readonly history: History;
  private readonly tally: Tally;
  private readonly policies = new Map<number, Policy>();
  private position: Position;

  constructor(
    private readonly job: Backtest,
    private readonly chain: ValidationChain,
    private readonly pages: DecisionPages,
    private readonly readPolicy: (version: number) => Promise<Policy>,
  ) {
    this.history = new History(pages);
    this.tally = new Tally(job.report);
    this.position = job.position;
  }

  /** It may be taken at any time while `run` is under way. */
  checkpoint(): Checkpoint {
    return { report: this.tally.report(), position: this.position };
  }

  async run(signal: AbortSignal): Promise<void> {
    let sliceEnd = 0;
    for await (const past of this.pages.decisions(this.position, this.job.to)) {
      if (performance.now() > sliceEnd) {
        await yieldToOthers();
        sliceEnd = performance.now() + SLICE_MS;
      }
      signal.throwIfAborted();
      const result = past.isErased ? 'erased' : await this.judge(past, signal);
      if (typeof result === 'string') this.tally.skip(result);
      else this.tally.add(past, result);
      this.history.add(past);
      this.position = { at: past.at, seq: past.seq };
    }
  }

  private async judge(past: PastDecision, signal: AbortSignal): Promise<Verdict | Reason> {
    const [defaultCurrency] = this.chain.policy.currencies;
    const { content, verdict: then } = past;
    const order = past.facts.currencyAssumed ? inCurrency(content, defaultCurrency) : content;
    const unavailable = then ? await this.unavailableLinks(then) : [];
    for (;;) {
      const facts = new ReplayFacts(past, this.history, unavailable);
      const verdict = await this.chain.validate(order, facts);
      if (!this.history.fellShort) {
        return facts.lacking ?? (isUndecided(verdict) ? 'undecided' : verdict);
      }
      // Reading here, and not while the handler waits, keeps a long history from timing its link out.
      await this.history.reload(past, signal);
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

/** The order as it would have been read with another default currency. */
function inCurrency(order: Order, currency: string): Order {
  if (order.currency === currency) return order;
  const items = order.items.map((line) => ({
    ...line,
    price: formatAmount(toMicros(line.price), currency),
  }));
  return { ...order, currency, items, ...amountsOf(order, currency) };
}
