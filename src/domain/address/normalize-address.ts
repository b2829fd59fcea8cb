import type { Address } from '../order.js';
import { countriesCalled, isCountryCode } from './country.js';
import { postalCountry } from './postal-rules.js';
import { withLostZeros } from './postcode-guesses.js';
import { readPostcode } from './postcode.js';
import { regionHolds } from './region.js';
import { isInvisible, toPlain } from './text.js';

const JUDGED = ['street', 'city', 'region', 'zip', 'country', 'phone'] as const;
/** Each is a single region of a larger postal system, and so confirms its own lost zeros. */
const OWN_REGION = new Set(['PR', 'VA', 'VI']);

/**
 * Puts the country and the postcode into their normal forms. What cannot be read stays as it is,
 * for the handler to report. Takes an address whose members are trimmed and not blank.
 */
export function normalizeAddress(given: Address): Address {
  const address = { ...given };
  for (const member of JUDGED) {
    const text = address[member];
    if (text !== undefined && isInvisible(text)) delete address[member];
  }
  if (address.country === undefined) return address;
  const { zip, region = '' } = address;
  address.country = readCountry(address.country, zip);
  if (zip === undefined || !isCountryCode(address.country)) return address;

  const country = postalCountry(address.country, address);
  const postcode = readPostcode(country, zip);
  if (postcode) {
    address.zip = postcode;
    return address;
  }
  const padded = withLostZeros(country, zip);
  const isConfirmed = padded && (OWN_REGION.has(country) || regionHolds(country, region, padded));
  return isConfirmed ? { ...address, zip: padded, originalZip: zip } : address;
}

function readCountry(text: string, zip = ''): string {
  if (isCountryCode(text)) return text;
  const called = countriesCalled(text);
  // The postcode tells apart countries that share a name.
  const [code, namesake] = called.length > 1 ? called.filter((c) => readPostcode(c, zip)) : called;
  if (code && !namesake) return code;
  // A policy can block unassigned codes such as XX, so they too have one spelling.
  const plain = toPlain(text);
  return /^[a-z]{2}$/i.test(plain) ? plain.toUpperCase() : text;
}
