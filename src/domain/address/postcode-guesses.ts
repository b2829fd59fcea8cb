import { asPostcode, compactOf, readPostcode } from './postcode.js';
import { isUnassigned, regionHolds } from './region.js';
import { toPlain } from './text.js';

const NO_LEADING_ZERO = new Set(
  'AR AT BE BG BY CH CZ DK EE GR HR HU ID IN LU NL PT RS RU SE SI TH TW'.split(' '),
);
const LOOKALIKES: Readonly<Record<string, string>> = { O: '0', 0: 'O', I: '1', L: '1' };
const LONGEST_CODE = 10;
const MOST_WORDS = 8;

/** The postcode that an unreadable one would be, had a spreadsheet taken its one or two zeros. */
export function withLostZeros(country: string, text: string): string | undefined {
  const given = /^([1-9]\d*(?:[ -]\d+)?)(?:\.0)?$/.exec(toPlain(text))?.[1];
  if (!given || given.length < 3 || NO_LEADING_ZERO.has(country)) return undefined;
  const digits = compactOf(given);
  for (const zeros of ['0', '00']) {
    const code = asPostcode(country, zeros + digits);
    // A dash in another place tells of digits lost at the end: 98109-123 is not 09810-9123.
    const fits = given === digits || code?.replace(' ', '-').endsWith(given.replace(' ', '-'));
    if (code && fits && !isUnassigned(country, code)) return code;
  }
  return undefined;
}

/** What was likely meant by an unreadable postcode; a guess that the region bears out comes first. */
export function suggestPostcode(country: string, text: string, region = ''): string | undefined {
  const guesses = [
    withLostZeros(country, text),
    withLookalikesSwapped(country, compactOf(text)),
    amongOtherWords(country, text),
    withoutCutExtension(country, compactOf(text)),
  ].filter((guess) => guess !== undefined);
  return guesses.find((guess) => regionHolds(country, region, guess)) ?? guesses[0];
}

/** A letter O for a zero, and the like. */
function withLookalikesSwapped(country: string, compact: string): string | undefined {
  if (compact.length > LONGEST_CODE || !/\d/.test(compact)) return undefined;
  let spellings = [''];
  for (const character of compact) {
    const other = LOOKALIKES[character];
    spellings = spellings.flatMap((start) =>
      other ? [start + character, start + other] : [start + character],
    );
  }
  return firstOf(spellings, (spelling) => asPostcode(country, spelling));
}

/** "10115 Berlin", or a ZIP code whose extension is broken. */
function amongOtherWords(country: string, text: string): string | undefined {
  const words = toPlain(text).split(/[ ,;/-]+/, MOST_WORDS);
  const pairs = words.map((word, index) => `${word} ${words[index + 1] ?? ''}`);
  return firstOf([...pairs, ...words], (part) => readPostcode(country, part));
}

/** A ZIP+4 without its dash that a narrow column cut off. */
function withoutCutExtension(country: string, compact: string): string | undefined {
  const isCut = /^\d{6,8}$/.test(compact) && asPostcode(country, compact.padEnd(9, '0'));
  return isCut ? asPostcode(country, compact.slice(0, 5)) : undefined;
}

function firstOf(texts: string[], read: (text: string) => string | undefined): string | undefined {
  for (const text of texts) {
    const code = read(text);
    if (code) return code;
  }
  return undefined;
}
