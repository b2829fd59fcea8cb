import { closest, distance } from 'fastest-levenshtein';

/** One thing that cannot be read in a request or a policy. */
export interface Fault {
  pointer: string;
  detail: string;
  suggestion?: string;
}

/** Input that cannot be read, with every fault in it. */
export class UnreadableInput extends Error {
  constructor(readonly faults: Fault[]) {
    super(faults.map(({ pointer, detail }) => `${pointer}: ${detail}`).join(' '));
  }
}

/** An RFC 6901 pointer in its URI fragment form. */
export function pointerTo(path: readonly PropertyKey[]): string {
  const escape = (step: PropertyKey): string =>
    encodeURIComponent(String(step).toWellFormed().replaceAll('~', '~0').replaceAll('/', '~1'));
  return ['#', ...path.map(escape)].join('/');
}

/** The known name that `given` is most likely a misspelling of, if any is close. */
export function nearestName(given: string, names: readonly string[]): string | undefined {
  const wanted = given.slice(0, 64).toLowerCase();
  const lowered = names.map((name) => name.toLowerCase());
  const best = names.length > 0 ? closest(wanted, lowered) : '';
  const isClose = distance(wanted, best) <= Math.max(2, wanted.length / 3);
  const overlaps = (name: string): boolean =>
    wanted.length > 2 && name.length > 2 && (name.includes(wanted) || wanted.includes(name));
  return names[isClose ? lowered.indexOf(best) : lowered.findIndex(overlaps)];
}

export function didYouMean(suggestion: string | undefined): string {
  return suggestion === undefined ? '' : ` Did you mean "${suggestion}"?`;
}
