import { chanceOfNew, countValues } from '../statistics.js';
import type { Lesson } from '../study.js';
import { figure, listCounts, shareOf } from '../wording.js';
import { NEARLY_ALL, RARE } from './habits.js';

/** More than these are captions, such as a card's last digits, and no list of methods. */
const MOST_METHODS = 20;
const NO_METHOD = 'payment.method_required';

/** Adds every method that was seen. Where new ones keep coming, the next is held and not refused. */
export const learnMethods: Lesson = ({ good }, draft) => {
  const taken = draft.option('methods');
  if (!taken) return;
  const paid = good.filter(({ total }) => total > 0);
  const unnamed = paid.filter(({ codes }) => codes.includes(NO_METHOD)).length;
  const noMethod = `${shareOf(unnamed, paid.length)} name no payment method.`;
  if (unnamed > paid.length * NEARLY_ALL) return draft.setOption('methods', null, noMethod);

  const counts = countValues(good.map(({ method }) => method));
  const added = counts.filter(([method]) => !taken.includes(method));
  if (added.length > MOST_METHODS) {
    const evidence = `The orders name ${figure(counts.length)} methods, too many to list.`;
    return draft.setOption('methods', null, evidence);
  }
  if (unnamed > paid.length * RARE) draft.setSeverity(NO_METHOD, 'warn', noMethod);
  if (added.length === 0) return;

  const methods = [...taken, ...added.map(([method]) => method)];
  draft.setOption('methods', methods, `Added: ${listCounts(added)}.`);
  if (chanceOfNew(added, good.length) > RARE) {
    const evidence = 'Some methods were seen only once, so a new one is held and not refused.';
    draft.setSeverity('payment.method_not_accepted', 'review', evidence);
  }
};

export const learnFreeOrders: Lesson = ({ good }, draft) => {
  const free = good.filter(({ total }) => total === 0).length;
  if (draft.option('allowFree') || free <= good.length / 1000) return;
  draft.setOption('allowFree', true, `${shareOf(free, good.length)} add up to zero.`);
};
