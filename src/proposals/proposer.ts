import { Injectable } from '@nestjs/common';
import { ValidationChainService } from '../chain/validation-chain.service.js';
import type { Policy } from '../domain/policy.js';
import { PolicyReader } from '../policy/policy-reader.js';
import { learn, type Learnt, type Start } from './learn.js';
import type { PastOrders } from './past-orders.js';
import { policyYaml } from './policy-yaml.js';
import type { Proposal, WrongOrders } from './proposal.js';
import { Samples } from './samples.js';
import { addIfWrong, compare, type Baseline, type Outcomes } from './scores.js';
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
    const { draft, early, baseline } = await study(history, {
      policy: start,
      defaults,
      reviewRate,
    });
    const unseen = baseline.slice(early?.orders);

    const policy = this.reader.read(draft.policy);
    const trial = early && new Trial(this.chains.assemble(0, early.policy), unseen);
    const outcomes: Outcomes = new Map();
    const wrong: WrongOrders = { total: 0, byCode: {}, orders: [] };
    await history.judge(policy, (judged) => {
      if (judged.verdict) outcomes.set(judged.id, judged.verdict.outcome);
      addIfWrong(wrong, judged);
      return trial?.see(judged);
    });

    const all = compare(baseline, outcomes);
    const later =
      early && trial ? { learntFrom: early.orders, ...compare(unseen, trial.outcomes) } : null;
    const { reasons, notes } = draft;
    const findings = { policy, orders: baseline.length, reasons, notes, wrong, all, later };
    return { yaml: policyYaml(findings, defaults), ...findings };
  }
}

/** The samples end here, so that their memory is free for the second replay. */
async function study(
  history: PastOrders,
  start: Start,
): Promise<Learnt & { baseline: Baseline[] }> {
  const samples = new Samples();
  await history.judge(start.policy, (judged) => samples.add(judged));
  return {
    ...(await learn(samples, { ...start, pause: history.pause })),
    baseline: samples.orders.map(({ id, outcome, isFraud }) => ({ id, outcome, isFraud })),
  };
}
