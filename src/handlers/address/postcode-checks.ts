import { countryName } from '../../domain/address/country.js';
import {
  postalCountry,
  postalRules,
  type PostcodeForm,
} from '../../domain/address/postal-rules.js';
import { suggestPostcode } from '../../domain/address/postcode-guesses.js';
import { readPostcode } from '../../domain/address/postcode.js';
import { otherRegion } from '../../domain/address/region.js';
import { toPlain } from '../../domain/address/text.js';
import type { Issue } from '../../domain/finding.js';
import type { Address } from '../../domain/order.js';

const NUMBERS = 'zero one two three four five six seven eight nine ten'.split(' ');

/** Judges the postcode, if there is one, of an address in a known country. */
export function checkPostcode(address: Address, given: string, at: string): Issue[] {
  const { zip, originalZip, region } = address;
  const country = postalCountry(given, address);
  const { postcode: form, needsPostcode } = postalRules(country);
  // Where there are no postcodes, people fill the field with anything to get past a form.
  if (zip === undefined || !form) return [];
  const pointer = `${at}/zip`;

  const postcode = readPostcode(country, zip);
  if (!postcode) {
    const canDoWithout = !needsPostcode || form.former?.test(toPlain(zip));
    const code = canDoWithout ? 'address.zip_doubtful' : 'address.zip_invalid';
    const suggestion = suggestPostcode(country, zip, region);
    return [{ code, pointer, detail: describe(form, country), suggestion }];
  }
  if (originalZip !== undefined) {
    const detail = `The ${form.label} ${originalZip} lacked a leading zero, and was read as ${zip}.`;
    return [{ code: 'address.corrected', pointer, detail }];
  }
  const other = region && otherRegion(country, region, postcode);
  if (!other) return [];
  const detail = `The ${form.label} ${zip} is in ${other}, not ${region}.`;
  return [{ code: 'address.region_mismatch', pointer: `${at}/region`, detail, suggestion: other }];
}

function describe({ label, example }: PostcodeForm, country: string): string {
  const subject = country === 'US' ? `A US ${label}` : `The ${label} for ${countryName(country)}`;
  const digits = /\p{L}/u.test(example) ? undefined : NUMBERS[example.replace(/\D/g, '').length];
  return digits
    ? `${subject} has ${digits} digits, such as ${example}.`
    : `${subject} is written like ${example}.`;
}
