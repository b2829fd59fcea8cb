import type { Policy } from '../domain/policy.js';
import { Draft } from './draft.js';
import { applyProvenRules, applyRule } from './fraud/apply-rules.js';
import { chooseRules } from './fraud/choose-rules.js';
import { signalsOf } from './fraud/signals.js';
import { LESSONS } from './lessons/index.js';
import { isGood, type Samples } from './samples.js';
import { Study, type Terms } from './study.js';
import { figure, orders as countOf } from './wording.js';

const LEAST_ORDERS = 12;
const LEAST_FOR_LIMITS = 50;
const LEAST_FRAUD = { earlier: 10, later: 3 };
const EARLIER_SHARE = 0.7;

/** Findings that hold an order, and that the lessons reckon with themselves. */
const LEARNT_HOLDS = ['fraud.duplicate_items', 'fraud.high_amount', 'fraud.velocity'];

export interface Learnt {
  /** From all the orders. */
  draft: Draft;
  /** What the same lessons make of the first `orders` alone, to be tried on the rest. */
  early?: { policy: Policy; orders: number };
}

export interface Start extends Omit<Terms, 'learnsLimits'> {
  policy: Policy;
  defaults: Policy;
}

export async function learn({ orders, attempts }: Samples, start: Start): Promise<Learnt> {
  const draft = new Draft(start.policy, start.defaults);
  const good = orders.filter(isGood).length;
  const tooFew = (what: string, least: number): string =>
    `Too few orders ${what}: it takes ${least} that are sound, and there are ${good}.`;
  if (good < LEAST_ORDERS) {
    draft.notes.push(`${tooFew('to learn from', LEAST_ORDERS)} The policy is kept as it is.`);
    return { draft };
  }
  const terms = { ...start, learnsLimits: good >= LEAST_FOR_LIMITS };
  const all = new Study(orders, attempts, terms);
  await teach(all, draft);
  if (!terms.learnsLimits) {
    const note = tooFew('to learn limits from, or to try it on later ones', LEAST_FOR_LIMITS);
    draft.notes.push(`${note} The limits are kept as they are.`);
    return { draft };
  }

  const split = Math.floor(orders.length * EARLIER_SHARE);
  const earlier = new Study(orders.slice(0, split), attempts, terms);
  const trial = new Draft(start.policy, start.defaults);
  await teach(earlier, trial);
  await learnFraud(earlier, all, trial, draft);
  return { draft, early: { policy: trial.policy, orders: split } };
}

async function teach(study: Study, draft: Draft): Promise<void> {
  for (const lesson of LESSONS) {
    await study.terms.pause?.();
    await lesson(study, draft);
  }
  study.stop(
    ({ outcome, codes }) => outcome === 'review' && codes.some((c) => !LEARNT_HOLDS.includes(c)),
  );
}

/** Rules against fraud are chosen on the earlier orders alone, so that each has an honest figure. */
async function learnFraud(earlier: Study, all: Study, trial: Draft, draft: Draft): Promise<void> {
  const fraudIn = ({ orders }: Study): number => orders.filter((order) => order.isFraud).length;
  const [before, after] = [fraudIn(earlier), fraudIn(all) - fraudIn(earlier)];
  if (before < LEAST_FRAUD.earlier || after < LEAST_FRAUD.later) {
    const lack =
      before + after === 0
        ? 'No order is labelled fraud'
        : `Too few labels: ${countOf(before)} of the earlier and ${figure(after)} of the later are ` +
          `labelled fraud, where it takes ${LEAST_FRAUD.earlier} and ${LEAST_FRAUD.later}`;
    draft.notes.push(`${lack}, so no rule is chosen against it.`);
    return;
  }
  const rules = await chooseRules(earlier, await signalsOf(all, earlier.orders, trial));
  if (rules.length === 0) {
    draft.notes.push('No rule stops more fraud than chance would, within the review rate.');
  }
  for (const rule of rules) applyRule(rule, trial, 'on trial.');
  applyProvenRules(rules, all, earlier.orders.length, draft);
}
