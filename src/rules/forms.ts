import { isUnassignedCode, suggestCountry } from '../domain/address/country.js';
import { placeCode } from '../domain/address/territory.js';
import { isCurrency } from '../domain/currency.js';
import { nearestName } from '../domain/fault.js';
import { CHECK_RESULTS } from '../domain/order.js';

/** Why a text can never be a value, and what may have been meant. */
export interface Objection {
  reason: string;
  suggestion?: string;
}

/** Judges a text that a value is to equal, or else to contain. */
export type Form = (text: string, isWhole: boolean) => Objection | undefined;

function spelt(reason: string, spell: (text: string) => string): Form {
  return (text) => (spell(text) === text ? undefined : { reason, suggestion: spell(text) });
}

function shaped(
  reason: string,
  fits: (text: string) => boolean,
  suggest?: (text: string) => string | undefined,
): Form {
  return (text, isWhole) =>
    !isWhole || fits(text) ? undefined : { reason, suggestion: suggest?.(text) };
}

const lower = (text: string): string => text.toLowerCase();
const upper = (text: string): string => text.toUpperCase();

const TEXT_MEMBER = [
  shaped('a blank member is absent, so ask with has()', (text) => text.trim() !== ''),
  shaped(
    'a member has no spaces around it',
    (text) => text === text.trim(),
    (text) => text.trim(),
  ),
];

const checkResult = shaped(
  `the result is one of ${CHECK_RESULTS.join(', ')}`,
  (text) => CHECK_RESULTS.some((result) => result === text),
  (text) => nearestName(text, CHECK_RESULTS),
);

/** What the order's normal form, or a function, leaves of a text. By an expression's `origin`. */
const FORMS: Record<string, Form[]> = {
  'Order.paymentMethod': [spelt('a payment method is in lower case', lower)],
  'Order.currency': [
    spelt('a currency is in upper case', upper),
    shaped('a currency is an ISO 4217 code, such as EUR', isCurrency),
  ],
  'Address.country': [
    shaped(
      'a country is its two-letter ISO code',
      (text) => placeCode(text) === text || isUnassignedCode(text),
      (text) => placeCode(text) ?? suggestCountry(text),
    ),
  ],
  'Payment.avsResult': [checkResult],
  'Payment.cvvResult': [checkResult],
  'Payment.bin': [shaped('a bin has six or eight digits', (text) => /^\d{6}(\d\d)?$/.test(text))],
  'Payment.last4': [shaped('last4 has four digits', (text) => /^\d{4}$/.test(text))],
  'lowerAscii()': [spelt('lowerAscii() leaves no capitals', lower)],
  'upperAscii()': [spelt('upperAscii() leaves no small letters', upper)],
};

export function formsOf(origin = ''): Form[] {
  return [...(FORMS[origin] ?? []), ...(origin.includes('.') ? TEXT_MEMBER : [])];
}

/** The least and the most that a number can be, by an expression's `origin`. */
export const RANGES: Record<string, [least: number, most: number]> = {
  'Payment.expMonth': [1, 12],
  'Payment.expYear': [1000, 9999],
  'Customer.accountAgeDays': [0, Infinity],
  'size()': [0, Infinity],
};
