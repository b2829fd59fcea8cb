import { closest, distance } from 'fastest-levenshtein';
// The package's main entry loads every one of its 78 languages.
import iso from 'i18n-iso-countries/index.js';
import english from 'i18n-iso-countries/langs/en.json' with { type: 'json' };
import { EVERYDAY_NAMES, OTHER_CODES, SHARED_NAMES } from './country-names.js';
import { nameKey, toPlain } from './text.js';

/** Languages in which a checkout commonly lists countries, or that share a country with another. */
const WIDESPREAD_LANGUAGES = 'ar de es fr it ja ko nl pl pt ru sv tr zh zh-Hant'.split(' ');

const ALPHA_2 = new Set(Object.keys(iso.getAlpha2Codes()));
const BY_CODE = new Map([
  ...[...ALPHA_2].map((code) => [code, code] as const),
  ...Object.entries(iso.getAlpha3Codes()),
  ...Object.entries(OTHER_CODES),
]);

type NameIndex = Map<string, readonly string[]>;
let inEnglish: Intl.DisplayNames | undefined;
let englishNames: NameIndex | undefined;
let otherNames: NameIndex | undefined;

/** Whether this is an ISO 3166-1 alpha-2 code, or Kosovo's XK. */
export function isCountryCode(text: string): boolean {
  return ALPHA_2.has(text);
}

/** ISO leaves these codes to its users, so a policy may name one although no country has it. */
export function isUnassignedCode(text: string): boolean {
  return /^(AA|Q[M-Z]|X[A-Z]|YY|ZZ)$/.test(text);
}

/** The alpha-2 code of the one country that a code or a name stands for. */
export function countryCode(text: string): string | undefined {
  if (ALPHA_2.has(text)) return text;
  const [code, namesake] = countriesCalled(text);
  return namesake ? undefined : code;
}

/** Every country that goes by this code or name. */
export function countriesCalled(text: string): readonly string[] {
  const whole = lookUp(text);
  if (whole.length > 0) return whole;
  // "United States (US)" and "Belgique / België" say the same thing twice.
  const parts = text.split(/[(/,]| - /, 4).map((part) => lookUp(part.replace(')', '')));
  return parts.reduce((shared, codes) => shared.filter((code) => codes.includes(code)));
}

function lookUp(text: string): readonly string[] {
  const plain = toPlain(text);
  const code = BY_CODE.get(plain.replace(/[. ]/g, '').toUpperCase());
  if (code) return [code];
  const key = nameKey(text);
  // "N/A" is not Namibia, and an unassigned code is nobody's name.
  if (/^[a-z]{0,2}$/.test(key)) return [];
  return (
    (englishNames ??= indexEnglish()).get(key) ?? (otherNames ??= indexOthers()).get(key) ?? []
  );
}

/** The code of the country whose English name is a slip or two from this text. */
export function suggestCountry(text: string): string | undefined {
  const key = nameKey(text);
  const slips = Math.min(2, Math.floor(key.length / 4));
  englishNames ??= indexEnglish();
  const nearest = closest(key, [...englishNames.keys()]);
  const [code, namesake] = englishNames.get(nearest) ?? [];
  return distance(key, nearest) <= slips && !namesake ? code : undefined;
}

/** The English name of a country, for messages. */
export function countryName(code: string): string {
  return (inEnglish ??= namesIn('en')).of(code) ?? code;
}

/** The language that most of a country's people write. */
function mainLanguage(code: string): string {
  return new Intl.Locale(`und-${code}`).maximize().baseName;
}

function indexEnglish(): NameIndex {
  const index: NameIndex = new Map();
  const isoNames: Record<string, string | string[] | undefined> = english.countries;
  for (const code of ALPHA_2) {
    const names = [countryName(code), isoNames[code] ?? [], EVERYDAY_NAMES[code] ?? []];
    for (const name of names.flat()) add(index, name, code);
  }
  for (const [name, codes] of Object.entries(SHARED_NAMES)) index.set(nameKey(name), codes);
  return index;
}

function indexOthers(): NameIndex {
  const index: NameIndex = new Map();
  for (const language of WIDESPREAD_LANGUAGES) {
    const names = namesIn(language);
    for (const code of ALPHA_2) add(index, names.of(code) ?? code, code);
  }
  // What a country calls itself outranks what another language calls some other country.
  for (const code of ALPHA_2) {
    index.set(nameKey(namesIn(mainLanguage(code)).of(code) ?? code), [code]);
  }
  return index;
}

function add(index: NameIndex, name: string, code: string): void {
  const key = nameKey(name);
  const codes = index.get(key) ?? [];
  if (!codes.includes(code)) index.set(key, [...codes, code]);
}

function namesIn(language: string): Intl.DisplayNames {
  return new Intl.DisplayNames([language, 'en'], { type: 'region' });
}
