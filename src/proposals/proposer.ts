import { Injectable } from '@nestjs/common';
import { isDeepStrictEqual } from 'node:util';
import type { Policy } from '../domain/policy.js';
import { PolicyReader } from '../policy/policy-reader.js';
import { learn } from './learn.js';
import type { Judged, PastOrders } from './past-orders.js';
import { policyYaml } from './policy-yaml.js';
import type { Proposal, WrongOrders } from './proposal.js';
import { Samples } from './samples.js';
import { addIfWrong, compare, type Outcomes } from './scores.js';

/** Proposes a policy for a shop's past orders. The same orders always give the same proposal. */
@Injectable()
export class Proposer {
  constructor(private readonly reader: PolicyReader) {}

  /** What it does not learn, such as the shop's own rules, stays as it is in `start`. */
  async propose(history: PastOrders, start: Policy, reviewRate: number): Promise<Proposal> {
    const defaults = this.reader.read({});
    const samples = new Samples();
    await history.judge(start, (judged) => samples.add(judged));
    const { pause } = history;
    const { draft, trial } = await learn(samples, { policy: start, defaults, reviewRate, pause });

    const policy = this.reader.read(draft.policy);
    const tried = trial && this.reader.read(trial.policy);
    const differs = tried && !isDeepStrictEqual(tried, policy);
    const trialOutcomes = differs ? await outcomesOf(history, tried) : undefined;
    const wrong: WrongOrders = { total: 0, byCode: {}, orders: [] };
    const outcomes = await outcomesOf(history, policy, (judged) => addIfWrong(wrong, judged));

    const all = compare(samples.orders, outcomes);
    const later = trial
      ? { learntFrom: trial.learntFrom, ...compare(trial.later, trialOutcomes ?? outcomes) }
      : null;
    const { reasons, notes } = draft;
    const findings = { policy, orders: samples.orders.length, reasons, notes, wrong, all, later };
    return { yaml: policyYaml(findings, defaults), ...findings };
  }
}

async function outcomesOf(
  history: PastOrders,
  policy: Policy,
  visit?: (judged: Judged) => void,
): Promise<Outcomes> {
  const outcomes: Outcomes = new Map();
  await history.judge(policy, (judged) => {
    if (judged.verdict) outcomes.set(judged.id, judged.verdict.outcome);
    visit?.(judged);
  });
  return outcomes;
}
