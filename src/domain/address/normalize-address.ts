import type { Address } from '../order.js';
import { countryCode } from './country.js';

/** Takes an address whose members are trimmed and not blank. */
export function normalizeAddress(address: Address): Address {
  const { country } = address;
  if (country === undefined) return address;
  const asGiven = /^[a-z]{2}$/i.test(country) ? country.toUpperCase() : country;
  return { ...address, country: countryCode(country) ?? asGiven };
}
