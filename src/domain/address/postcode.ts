import { countryCode } from './country.js';
import { postalRules } from './postal-rules.js';
import { regionHolds } from './region.js';
import { toPlain } from './text.js';

const SEPARATORS = /[^\p{L}\p{N}]+/gu;
/** A spreadsheet's decimal place, and the French mark for business mail. */
const SUFFIX = /\.0$|CEDEX ?\d{0,2}$/;
const LABEL =
  /^(?:ZIP(?:CODE)?|PIN(?:CODE)?|POST(?:AL)?CODE|EIRCODE|C[AE]?P|PC|PLZ|NPA|PS[CČ]|TK|ΤΚ|CODEPOSTAL|C[OÓ]DIGOPOSTAL|ИНДЕКС|邮编|郵便番号|우|우편번호)$/;
/** What precedes a country's postcodes besides its ISO codes: mostly old vehicle codes. */
const OTHER_PREFIXES: Readonly<Record<string, string>> = {
  AT: 'A',
  AX: 'FI',
  BE: 'B',
  DE: 'D',
  ES: 'E',
  FI: 'SF AX',
  FR: 'F',
  HU: 'H',
  IT: 'I',
  LI: 'FL',
  LU: 'L',
  NO: 'N',
  PT: 'P',
  SE: 'S',
  SG: 'S',
  SI: 'SLO',
};
const LONGEST_PREFIX = 20;

/**
 * The postcode in its country's form, if it can be had without changing what it means: by mending
 * case, spacing, dashes and digits, and dropping a label, the country or the code's own region.
 */
export function readPostcode(country: string, text: string): string | undefined {
  const compact = compactOf(text);
  const whole = asPostcode(country, compact);
  if (whole) return whole;
  const letters = /^\p{L}*/u.exec(compact)?.[0].length ?? 0;
  for (let length = Math.min(letters, LONGEST_PREFIX); length > 0; length--) {
    const rest = asPostcode(country, compact.slice(length));
    if (rest && isPrefix(compact.slice(0, length), country, rest)) return rest;
  }
  return undefined;
}

/** Upper-case letters and digits alone. */
export function compactOf(text: string): string {
  return toPlain(text).toUpperCase().replace(SUFFIX, '').replace(SEPARATORS, '');
}

/** Lays out letters and digits as the country's postcode, if they are one. Zeros are a filler. */
export function asPostcode(country: string, compact: string): string | undefined {
  const form = postalRules(country).postcode;
  if (!form || /^0*$/.test(compact)) return undefined;
  const { ownPrefix, layOut, pattern } = form;
  const code = layOut(ownPrefix && /^\d/.test(compact) ? ownPrefix + compact : compact);
  return pattern.test(code) ? code : undefined;
}

function isPrefix(prefix: string, country: string, postcode: string): boolean {
  return (
    LABEL.test(prefix) ||
    OTHER_PREFIXES[country]?.split(' ').includes(prefix) ||
    countryCode(prefix) === country ||
    (prefix.length > 1 && regionHolds(country, prefix, postcode))
  );
}
