import { isDeepStrictEqual } from 'node:util';
import { durationMs } from '../../domain/duration.js';
import type { VelocityLimit } from '../../domain/facts.js';
import type { FraudOptions } from '../../handlers/fraud/fraud.options.js';
import { isGood } from '../samples.js';
import { roundUp } from '../statistics.js';
import type { Lesson, Study } from '../study.js';
import { figure } from '../wording.js';

export type VelocityRule = FraudOptions['velocity'][number];

const DAY_MS = durationMs('1d');
const HEADROOM = 2;
/** A key that is counted this often stands for many people, like a till's e-mail address. */
const MOST_COUNTED = 500;
/** For a shop that knows its customers only by their id. */
const BY_CUSTOMER: VelocityRule = { by: 'customer', window: '1h', max: 20 };

export function describeRule({ by, distinct, window }: Omit<VelocityLimit, 'max'>): string {
  return `By ${by}${distinct ? `, distinct ${distinct},` : ''} in ${window}`;
}

/** Raises a rule that the shop's good customers reach again and again. One burst raises none. */
export const learnVelocity: Lesson = async (study, draft) => {
  const given = draft.option('velocity');
  if (!given) return;
  const { good, terms } = study;
  const unwatched = good.filter(
    ({ attempt: { keys } }) =>
      keys.customer && !given.some(({ by, of }) => keys[by] && of !== 'declines'),
  ).length;
  if (terms.learnsLimits && unwatched > good.length / 2) {
    const evidence = `${describeRule(BY_CUSTOMER)}: ${figure(unwatched)} orders have a customer id, and no key that another rule counts.`;
    draft.setOption('velocity', [...given, BY_CUSTOMER], evidence);
  }

  const usual = [...(draft.byDefault('velocity') ?? []), BY_CUSTOMER];
  for (const rule of draft.option('velocity')!) {
    // However many there were, declines are no habit to allow for.
    if (rule.of === 'declines') continue;
    const counts = await study.count({ ...rule, max: Math.max(rule.max, MOST_COUNTED) });
    let { max } = rule;
    const over = study.orders.filter((order, index) => isGood(order) && counts[index]! > max);
    // A rule that the shop has chosen itself is meant to stop some, and needs no headroom.
    const isOwn = !usual.some((other) => isDeepStrictEqual(other, rule));
    const stands = !terms.learnsLimits || (isOwn && over.length <= good.length * terms.reviewRate);
    const peak = stands ? 0 : usualPeak(rule, counts, study);
    if (peak > max * 0.8) {
      max = peak > MOST_COUNTED ? Infinity : Math.max(max, roundUp(peak * HEADROOM));
      const raised = max === Infinity ? [] : [{ ...rule, max }];
      const rules = draft.option('velocity')!.flatMap((other) => (other === rule ? raised : other));
      const outcome = raised.length > 0 ? '' : ' Such a key is shared, so the rule is left out.';
      const evidence = `${describeRule(rule)}: good orders reached ${figure(peak)} again and again.${outcome}`;
      draft.setOption('velocity', rules, evidence);
    }
    study.stop((_order, index) => counts[index]! > max);
  }
};

/**
 * The count that is reached on several occasions. An occasion is one key's day; for a rule that
 * refuses it is a day, since card testing comes from many addresses at once.
 */
function usualPeak(rule: VelocityRule, counts: Uint16Array, { orders }: Study): number {
  const tainted = new Set(orders.map(({ isFraud, attempt }) => isFraud && attempt.keys[rule.by]));
  const refuses = rule.severity === 'reject';
  const peaks = new Map<string, number>();
  const days = new Set<number>();
  orders.forEach((order, index) => {
    const [key, count] = [order.attempt.keys[rule.by], counts[index]!];
    const day = Math.floor(order.attempt.at / DAY_MS);
    days.add(day);
    if (count <= rule.max / 2 || !isGood(order) || tainted.has(key)) return;
    const occasion = refuses ? `${day}` : `${day} ${key}`;
    peaks.set(occasion, Math.max(count, peaks.get(occasion) ?? 0));
  });
  const several = Math.max(3, Math.floor(refuses ? days.size / 20 : orders.length / 5000));
  return [...peaks.values()].sort((a, b) => b - a)[several - 1] ?? 0;
}
