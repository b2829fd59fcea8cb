const NAMES = new Intl.DisplayNames('en', { type: 'region', fallback: 'none' });
const LETTERS = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];

// The browser also names unions, test regions and countries that are no more.
const isCountry = (code: string): boolean =>
  !/^(EU|EZ|UN|QO|XA|XB|ZZ)$/.test(code) && new Intl.Locale(`und-${code}`).region === code;

/** English names by code. */
export const COUNTRIES = new Map(
  LETTERS.flatMap((first) => LETTERS.map((second) => first + second))
    .filter(isCountry)
    .flatMap((code) => (NAMES.of(code) ? [[code, NAMES.of(code)!] as const] : [])),
);

const CODES = new Map([...COUNTRIES].map(([code, name]) => [name.toUpperCase(), code]));

/** A name becomes its code. Anything else is left for the service to judge. */
export function countryCode(typed: string): string {
  return CODES.get(typed.toUpperCase()) ?? typed.toUpperCase();
}
