import type { ValidationChain } from '../chain/validation-chain.js';
import type { Facts } from '../domain/facts.js';
import type { Verdict } from '../domain/verdict.js';
import type { Lack, PastOrder, Replaying } from '../facts/fact-kind.js';
import { FACT_KINDS } from '../facts/kinds.js';

/** Judges past orders in turn, oldest first, on the facts of their time. It asks nobody outside. */
export class Replay<Past extends PastOrder = PastOrder> {
  private readonly kinds = FACT_KINDS.map((Kind) => new Kind());

  constructor(
    private readonly chain: ValidationChain,
    private readonly earlier: (since: number, before: Past) => ReturnType<Replaying['earlier']>,
  ) {}

  /** With `lack`, a handler asked what the record cannot say, and its link was unavailable. */
  async judge(past: Past, besides?: Partial<Facts>): Promise<{ verdict: Verdict; lack?: Lack }> {
    for (;;) {
      const replaying: Replaying = { past, earlier: (since) => this.earlier(since, past) };
      const facts = { now: new Date(past.facts.now), ...besides } as Facts;
      for (const kind of this.kinds) Object.assign(facts, kind.replay?.(replaying));
      const verdict = await this.chain.validate(past.content, facts);
      if (!replaying.catchUp) return { verdict, lack: replaying.lack };
      await replaying.catchUp();
    }
  }

  /** Call it for every order, judged or not, before the next is judged. */
  pass(past: Past): void {
    for (const kind of this.kinds) kind.remember?.(past);
  }
}
