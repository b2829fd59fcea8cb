import { isPrintableAscii, toPlain } from '../../domain/address/text.js';

// An order and a search are both brought to these spellings, so that they meet however each was typed.

/** Letters that Unicode does not take apart into a plain one and an accent. */
const PLAIN_LETTERS: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ı: 'i',
  ς: 'σ',
};

// Names in these scripts are written without spaces, so each character counts as a word.
const WORD = /[\p{sc=Han}\p{sc=Hangul}]|(?:(?![\p{sc=Han}\p{sc=Hangul}])[\p{L}\p{N}])+/gu;

/** Enough to tell two numbers apart, and too few to reach a country's calling code. */
const PHONE_DIGITS = 10;
export const MIN_PHONE_DIGITS = 6;

/** Without case, accents or punctuation. */
export function wordsOf(text: string): string[] {
  if (isPrintableAscii(text)) {
    const bare = text.toLowerCase().replaceAll("'", '');
    return bare.match(/[a-z0-9]+/g) ?? [];
  }
  const bare = toPlain(text)
    .normalize('NFD')
    .toLowerCase()
    .replace(/[\p{M}'’ʼ]/gu, '')
    .replace(/[^ -~]/gu, (letter) => PLAIN_LETTERS[letter] ?? letter);
  return bare.normalize('NFC').match(WORD) ?? [];
}

/** `#WEB-1042` and `web 1042` are one reference. */
export function referenceOf(text: string): string {
  return wordsOf(text).join('');
}

/** A phone number's last digits, without its extension or the zeros that lead a dialled number. */
export function phoneOf(text: string): string | undefined {
  const digits = toPlain(text)
    .replace(/(?<=\d)[\s,;]*(?:x|ext|#)\D*\d+$/i, '')
    .replace('(0)', '')
    .replace(/\D/g, '')
    .replace(/^0+(?=\d{6})/, '');
  return digits.length >= MIN_PHONE_DIGITS ? digits.slice(-PHONE_DIGITS) : undefined;
}
