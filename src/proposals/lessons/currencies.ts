import { chanceOfNew, countValues } from '../statistics.js';
import type { Lesson } from '../study.js';
import { listCounts } from '../wording.js';

const LIKELY = 0.0025;

/** Adds every currency that was seen, however rarely, and takes none away. */
export const learnCurrencies: Lesson = ({ orders, good }, draft) => {
  const taken = draft.policy.currencies;
  const counts = countValues(good.map(({ currency }) => currency));
  const seen = counts.map(([currency]) => currency);
  // Another first currency would change what these orders mean.
  const isAssumed = orders.some(({ currencyAssumed }) => currencyAssumed);
  const first = isAssumed ? taken[0] : (seen[0] ?? taken[0]);
  const rest = [...new Set([...seen, ...taken])].filter((currency) => currency !== first);
  if (first === taken[0] && rest.length < taken.length) return;

  const evidence = `${listCounts(counts)}. An order that names no currency is in the first.`;
  draft.setCurrencies([first, ...rest], evidence);
  if (chanceOfNew(counts, good.length) > LIKELY) {
    draft.notes.push(
      'Some currencies were seen only once, so the shop may take more. Any other is refused: ' +
        'add each to currencies and to maxAmount.',
    );
  }
};
