import { isGood, type Sample } from '../samples.js';
import type { Study } from '../study.js';
import type { Signal } from './signals.js';

/** A signal with one of its limits. It stops the orders whose level is above `level`. */
export interface FraudRule {
  signal: Signal;
  level: number;
}

interface Choice extends FraudRule {
  caught: number;
  /** The good orders that it holds, reckoned from those for which its window is full. */
  cost: number;
}

const MOST_RULES = 3;
const LEAST_CAUGHT = 5;
/** Hundreds of rules are tried, so one must beat chance by e^8, or about 3,000 to 1. */
const LEAST_SURPRISE = 8;
/** The share of all fraud that must be caught to be worth the whole review rate. */
const PRICES = [0.05, 0.3, 1];

/**
 * Chooses the few rules that stop the most fraud within the review rate, best first. The best single
 * rule may leave no room for a second, so it is tried at several prices for a held order.
 */
export async function chooseRules(study: Study, signals: Signal[]): Promise<FraudRule[]> {
  const caughtBy = (choices: Choice[]): number => choices.reduce((sum, c) => sum + c.caught, 0);
  let best: Choice[] = [];
  for (const price of PRICES) {
    const choices = await chooseAt(price, study, signals);
    if (caughtBy(choices) > caughtBy(best)) best = choices;
  }
  return best;
}

async function chooseAt(price: number, study: Study, signals: Signal[]): Promise<Choice[]> {
  const { orders, good, stopped, terms } = study;
  const allowed = terms.reviewRate * good.length;
  const fraud = orders.filter(({ isSound, isFraud }) => isSound && isFraud).length;
  const worth = ({ caught, cost }: Choice): number =>
    caught - (cost * price * fraud) / (allowed || 1);
  let held = [...stopped].filter(isGood).length;
  let passing = [...orders.keys()].filter((at) => orders[at]!.isSound && !stopped.has(orders[at]!));
  const chosen: Choice[] = [];

  while (chosen.length < MOST_RULES) {
    const fraudShare = passing.filter((at) => orders[at]!.isFraud).length / passing.length;
    let best: Choice | undefined;
    for (const signal of signals) {
      if (chosen.some((choice) => choice.signal === signal)) continue;
      await terms.pause?.();
      for (const choice of choicesOf(signal, passing, orders)) {
        // Later orders will differ by about a square root, and must stay within the rate too.
        const fits = choice.cost === 0 || held + choice.cost + Math.sqrt(choice.cost) <= allowed;
        if (!fits || !beatsChance(choice, fraudShare) || choice.caught < fraud / 50) continue;
        if (worth(choice) > (best ? worth(best) : 0)) best = choice;
      }
    }
    if (!best) break;
    const { signal, level, cost } = best;
    chosen.push(best);
    held += cost;
    passing = passing.filter((at) => signal.levels[at]! <= level);
  }
  return chosen;
}

/** What each of a signal's limits would do to the orders that still pass, the highest limit first. */
function choicesOf(signal: Signal, passing: number[], orders: Sample[]): Choice[] {
  const { limits, levels, fullFrom } = signal;
  const [fraudAt, goodAt] = [
    new Uint32Array(limits.length + 1),
    new Uint32Array(limits.length + 1),
  ];
  let [good, goodOnceFull] = [0, 0];
  for (const at of passing) {
    const { isFraud, attempt } = orders[at]!;
    if (isFraud) fraudAt[levels[at]!]!++;
    else good++;
    if (isFraud || attempt.at < fullFrom) continue;
    goodAt[levels[at]!]!++;
    goodOnceFull++;
  }
  const choices: Choice[] = [];
  let [caught, cost] = [0, 0];
  for (let level = limits.length - 1; level >= 0; level--) {
    caught += fraudAt[level + 1]!;
    cost += (goodAt[level + 1]! * good) / goodOnceFull;
    choices.push({ signal, level, caught, cost });
  }
  return choices;
}

/** By Chernoff's bound on catching as many with as many orders picked at random. */
function beatsChance({ caught, cost }: Choice, fraudShare: number): boolean {
  const expected = (caught + cost) * fraudShare;
  if (caught < LEAST_CAUGHT || caught <= expected) return false;
  return caught * Math.log(caught / expected) - caught + expected >= LEAST_SURPRISE;
}
