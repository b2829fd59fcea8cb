import { AMOUNT_LIMIT } from '../../domain/money.js';
import { countValues, median, reachOf, roundUp, type Reach } from '../statistics.js';
import type { Lesson, Study } from '../study.js';
import { figure, orders } from '../wording.js';

/** With fewer orders in a currency its limit is never lowered, and leans on the main currency's. */
const ENOUGH = 200;
/** A default that is this many times what the shop needs would let an absurd order pass. */
const TOO_HIGH = 3;

export const learnQuantity: Lesson = (study, draft) => {
  const given = draft.option('maxQuantity');
  if (given === undefined) return;
  const usual = draft.byDefault('maxQuantity') ?? 0;
  const quantities = study.good.map(({ qty }) => qty);
  const reach = reachOf(quantities, usual);
  // A limit that the shop has chosen itself needs no headroom.
  const fits = given !== null && given >= (given === usual ? reach.limit : reach.high);
  if (study.terms.learnsLimits && !fits) {
    const limit = Math.min(Math.max(usual, reach.limit), Number.MAX_SAFE_INTEGER);
    draft.setOption('maxQuantity', limit, describe(quantities, reach, 'quantity'));
  }
  const limit = draft.option('maxQuantity') ?? Infinity;
  study.stop(({ qty }) => qty > limit);
};

export const learnAmounts: Lesson = (study, draft) => {
  if (draft.option('maxAmount') === undefined) return;
  const usual = draft.byDefault('maxAmount') ?? {};
  const totals = totalsByCurrency(study);
  const [main = []] = totals.values();
  // How far above its median the main currency may go holds for the others too, at any rate of exchange.
  const spread = reachOf(main).limit / (median(main) || 1);
  const { learnsLimits } = study.terms;
  if (draft.option('maxAmount') === null && !learnsLimits) return;

  for (const currency of draft.policy.currencies) {
    const limits = draft.option('maxAmount');
    const set = (limit: number | null, evidence: string): void =>
      draft.setOption('maxAmount', { ...limits, [currency]: limit }, `${currency}: ${evidence}`);
    const given = limits?.[currency] == null ? undefined : Number(limits[currency]);
    const byDefault = usual[currency] == null ? undefined : Number(usual[currency]);
    const amounts = totals.get(currency);
    if (!amounts) {
      if (!limits || !(currency in limits)) set(byDefault ?? null, 'no total to go by.');
      continue;
    }
    const reach = reachOf(amounts);
    const isSure = amounts.length >= ENOUGH;
    const borrowed = isSure ? 0 : roundUp(spread * median(amounts));
    const limit = Math.min(Math.max(reach.limit, borrowed), AMOUNT_LIMIT - 1);
    if (given !== undefined) {
      const isTooLow = given < (given === byDefault ? limit : reach.high);
      const isTooHigh = given === byDefault && isSure && given > limit * TOO_HIGH;
      if (!learnsLimits || !(isTooLow || isTooHigh)) continue;
    }
    set(limit, describe(amounts, reach, 'total'));
  }
  const limits = draft.option('maxAmount');
  study.stop(({ total, currency }) => total > Number(limits?.[currency] ?? Infinity));
};

/** The commonest currency first. */
function totalsByCurrency({ good }: Study): Map<string, number[]> {
  const paid = good.filter(({ total }) => total > 0);
  const currencies = countValues(paid.map(({ currency }) => currency));
  const totals = new Map(currencies.map(([currency]) => [currency, [] as number[]]));
  for (const { currency, total } of paid) totals.get(currency)!.push(total);
  return totals;
}

function describe(values: number[], { high }: Reach, what: string): string {
  const beyond = values.filter((value) => value > high).length;
  const most = values.reduce((a, b) => Math.max(a, b), 0);
  const usual = `${orders(values.length - beyond)} had no ${what} above ${figure(high)}`;
  return beyond ? `${usual}, and ${figure(beyond)} went up to ${figure(most)}.` : `${usual}.`;
}
