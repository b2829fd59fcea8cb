import currencyCodes from 'currency-codes';

// ISO 4217's digits; `Intl` gives the digits of cash instead, which differ for HUF, IDR and others.
const DIGITS = new Map<string, number>([
  ...currencyCodes.data.map(({ code, digits }): [string, number] => [code, digits]),
  ['XCG', 2],
]);

export function isCurrency(code: string): boolean {
  return DIGITS.has(code);
}

/** An unknown currency is refused by a finding; until then it is written with two digits. */
export function minorDigits(currency: string): number {
  return DIGITS.get(currency) ?? 2;
}
