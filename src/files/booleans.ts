import { quote } from './file-fault.js';
import type { Column } from './table.js';

// Spreadsheets save TRUE and FALSE in the language of their user.
const YES = 'true t yes y 1 x on ✓ wahr ja vrai oui verdadero sí si vero waar verdadeiro sim';
const NO = 'false f no n 0 off falsch nein faux non falso onwaar nee não';
const WORDS = new Map([
  ...YES.split(' ').map((word) => [word, true] as const),
  ...NO.split(' ').map((word) => [word, false] as const),
]);

/** `more` holds the column's own words, such as `draft`, in lower case. */
export function readBoolean(
  column: Column | undefined,
  index: number,
  more: Readonly<Record<string, boolean>> = {},
): boolean | undefined {
  const word = column
    ?.code(index)
    ?.toLowerCase()
    .replace(/^(-?\d+)[.,]0+$/, '$1');
  if (!column || word === undefined) return undefined;
  const value = Object.hasOwn(more, word) ? more[word] : WORDS.get(word);
  if (value !== undefined) return value;
  const known = ['true', 'false', 'yes', 'no', ...Object.keys(more)].join(', ');
  throw column.fault(index, `${quote(word)} is none of: ${known}.`);
}
