import { Injectable } from '@nestjs/common';
import { ValidationChainService } from '../chain/validation-chain.service.js';
import type { Policy } from '../domain/policy.js';
import { PolicyReader } from '../policy/policy-reader.js';
import { learn } from './learn.js';
import type { PastOrders } from './past-orders.js';
import { policyYaml } from './policy-yaml.js';
import type { Proposal, WrongOrders } from './proposal.js';
import { Samples } from './samples.js';
import { addIfWrong, compare, type Outcomes } from './scores.js';
import { Trial } from './trial.js';

/** Proposes a policy for a shop's past orders. The same orders always give the same proposal. */
@Injectable()
export class Proposer {
  constructor(
    private readonly reader: PolicyReader,
    private readonly chains: ValidationChainService,
  ) {}

  /** What it does not learn, such as the shop's own rules, stays as it is in `start`. */
  async propose(history: PastOrders, start: Policy, reviewRate: number): Promise<Proposal> {
    const defaults = this.reader.read({});
    const samples = new Samples();
    await history.judge(start, (judged) => samples.add(judged));
    const { pause } = history;
    const { draft, early } = await learn(samples, { policy: start, defaults, reviewRate, pause });

    const policy = this.reader.read(draft.policy);
    const trial = early && new Trial(this.chains.assemble(0, early.policy), early.later);
    const outcomes: Outcomes = new Map();
    const wrong: WrongOrders = { total: 0, byCode: {}, orders: [] };
    await history.judge(policy, (judged) => {
      if (judged.verdict) outcomes.set(judged.id, judged.verdict.outcome);
      addIfWrong(wrong, judged);
      return trial?.see(judged);
    });

    const all = compare(samples.orders, outcomes);
    const later =
      early && trial ? { learntFrom: early.orders, ...compare(early.later, trial.outcomes) } : null;
    const { reasons, notes } = draft;
    const findings = { policy, orders: samples.orders.length, reasons, notes, wrong, all, later };
    return { yaml: policyYaml(findings, defaults), ...findings };
  }
}
