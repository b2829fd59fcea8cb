import { toPlain, visiblePart } from '../../domain/address/text.js';
import { emailKey } from '../../domain/order-keys.js';
import { MIN_PHONE_DIGITS, phoneOf, referenceOf, wordsOf } from './spelling.js';
import { PIECE, TERMS } from './terms.js';

/** One thing that a search may mean. An entry matches if its `column` is like these patterns. */
export interface Reading {
  column: 'id::text' | 'reference' | 'words' | 'email' | 'phones';
  like: 'ALL' | 'ANY';
  patterns: string[];
  /** Every entry that matches has them all. */
  terms: number[];
}

/** Nobody says what kind of thing they typed, so it is read as each that it could be. */
export function readingsOf(search: string): Reading[] {
  const text = visiblePart(search);
  return [asReference, asName, asEmail, asPhone, asId].flatMap((read) => read(text) ?? []);
}

/** One or two characters are in nearly every reference, so those must end it. */
function asReference(text: string): Reading | undefined {
  const part = referenceOf(text);
  if (!part) return undefined;
  const terms = TERMS.pieces(part).slice(0, Math.max(1, part.length - PIECE + 1));
  const pattern = part.length < PIECE ? `%${part}` : `%${part}%`;
  return { column: 'reference', like: 'ALL', patterns: [pattern], terms };
}

/** Words in any order. Beside a longer word, a short one may be an initial. */
function asName(text: string): Reading | undefined {
  const words = isEmail(text) ? [] : wordsOf(text.replace(/@.*/s, ''));
  if (words.length === 0) return undefined;
  const long = words.filter(({ length }) => length >= PIECE);
  const terms = (long.length > 0 ? long : words).map(TERMS.start);
  const patterns = words.map((word) => (long.length > 0 ? `% ${word}%` : `% ${word} %`));
  return { column: 'words', like: 'ALL', patterns, terms };
}

function asEmail(text: string): Reading | undefined {
  if (!isEmail(text)) return undefined;
  const key = emailKey(text);
  const patterns = [key.replace(/[\\%_]/g, '\\$&')];
  return { column: 'email', like: 'ALL', patterns, terms: [TERMS.email(key)] };
}

/** Either number may have a country's or an area's code that the other lacks. */
function asPhone(text: string): Reading | undefined {
  const digits = /^(tel:)?[\d\s+()./-]+((,|x|ext)\D*\d+)?$/i.test(toPlain(text)) && phoneOf(text);
  if (!digits) return undefined;
  const shorter = Array.from(
    { length: digits.length - MIN_PHONE_DIGITS },
    (_, cut) => `% ${digits.slice(cut + 1)} %`,
  );
  const patterns = [`%${digits} %`, ...shorter];
  return { column: 'phones', like: 'ANY', patterns, terms: [TERMS.phone(digits)] };
}

/** The id, or its last eight characters or more, by which the console names an order. */
function asId(text: string): Reading | undefined {
  const [, end] = /^…?([\da-f-]{8,36})$/.exec(text.toLowerCase()) ?? [];
  if (!end) return undefined;
  return { column: 'id::text', like: 'ALL', patterns: [`%${end}`], terms: [TERMS.id(end)] };
}

function isEmail(text: string): boolean {
  return /.@.+\../.test(text);
}
