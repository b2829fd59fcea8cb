import type { Address } from '../order.js';

/** Takes an address whose members are trimmed and not blank. */
export function normalizeAddress(address: Address): Address {
  const { country } = address;
  return country?.length === 2 ? { ...address, country: country.toUpperCase() } : address;
}
