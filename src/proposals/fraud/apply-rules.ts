import type { Draft } from '../draft.js';
import type { Study } from '../study.js';
import { shareOf } from '../wording.js';
import type { FraudRule } from './choose-rules.js';

export function applyRule({ signal, level }: FraudRule, draft: Draft, evidence: string): void {
  const limit = signal.limits[level]!;
  signal.apply(draft, limit, `${signal.describe(limit)}: ${evidence}`);
}

/** Keeps the rules that prove themselves on the orders from `split` on, which did not choose them. */
export function applyProvenRules(
  rules: FraudRule[],
  { orders, stopped, terms }: Study,
  split: number,
  draft: Draft,
): void {
  const later = [...orders.keys()].slice(split).filter((at) => orders[at]!.isSound);
  const fraud = later.filter((at) => orders[at]!.isFraud);
  const good = later.filter((at) => !orders[at]!.isFraud);
  const allowed = terms.reviewRate * good.length;

  for (const rule of rules) {
    const { signal, level } = rule;
    const isAbove = (at: number): boolean => signal.levels[at]! > level;
    const isStopped = (at: number): boolean => stopped.has(orders[at]!);
    const [caught, held] = [fraud.filter(isAbove), good.filter(isAbove)];
    const evidence =
      `of the later orders, it stops ${shareOf(caught.length, fraud.length, 'labelled fraud')} ` +
      `and ${shareOf(held.length, good.length, 'others')}.`;
    const heldInAll = good.filter((at) => isAbove(at) || isStopped(at)).length;
    // Two standard deviations, since a rule that is just within the rate is above it half the time.
    const fits = held.every(isStopped) || heldInAll <= allowed + 2 * Math.sqrt(allowed);
    const beatsChance = caught.length * good.length > held.length * fraud.length;
    if (fits && beatsChance && !caught.every(isStopped)) {
      applyRule(rule, draft, evidence);
      for (const at of [...caught, ...held]) stopped.add(orders[at]!);
    } else {
      const name = signal.describe(signal.limits[level]!);
      draft.notes.push(`A rule did not hold up, and is left out. ${name}: ${evidence}`);
    }
  }
}
