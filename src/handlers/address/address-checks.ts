import {
  countriesCalled,
  countryName,
  isCountryCode,
  suggestCountry,
} from '../../domain/address/country.js';
import { postalCountry, postalRules } from '../../domain/address/postal-rules.js';
import { destinationsOf } from '../../domain/address/territory.js';
import type { Issue } from '../../domain/finding.js';
import type { Address } from '../../domain/order.js';
import { isPoBox } from './po-box.js';
import { checkPostcode } from './postcode-checks.js';
import { doubtAboutStreet } from './street.js';

const SHIPPING = '#/shippingAddress';

/** Judges the address that goods go to, which must be whole. */
export function checkDestination(address: Address | undefined, served: string[] | null): Issue[] {
  if (!address) {
    const detail = 'Send a shipping address, or set requiresShipping to false.';
    return [{ code: 'address.required', pointer: SHIPPING, detail }];
  }
  const issues: Issue[] = [];
  const report = (code: string, member: keyof Address, detail: string): void => {
    issues.push({ code, pointer: `${SHIPPING}/${member}`, detail });
  };
  const { street, city, zip, country } = address;
  const rules =
    country && isCountryCode(country) ? postalRules(postalCountry(country, address)) : undefined;

  if (!street) report('address.street_required', 'street', 'The address needs a street.');
  const doubt = doubtAboutStreet(address);
  if (doubt) report('address.street_doubtful', 'street', doubt);
  if (!city && (rules?.needsCity ?? true)) {
    report('address.city_required', 'city', 'The address needs a city.');
  }
  for (const member of ['street', 'street2'] as const) {
    if (!isPoBox(address[member])) continue;
    report('address.po_box', member, 'This is a PO box. Give a street address.');
    break;
  }
  if (!country) {
    report('address.country_required', 'country', 'The address needs a country, such as US.');
  } else if (!rules) {
    issues.push(unknownCountry(country, SHIPPING));
  } else {
    if (served && !destinationsOf(address).some((code) => served.includes(code))) {
      report('address.not_served', 'country', `Orders are not shipped to ${countryName(country)}.`);
    }
    if (!zip && rules.needsPostcode && rules.postcode) {
      const { label, example } = rules.postcode;
      report('address.zip_required', 'zip', `The address needs its ${label}, such as ${example}.`);
    }
    issues.push(...checkPostcode(address, country, SHIPPING));
  }
  return issues;
}

/** Judges an address that nothing is sent to: only what is plainly wrong in it stops the order. */
export function checkPartial(address: Address | undefined, at: string): Issue[] {
  if (!address?.country) return [];
  const { country } = address;
  if (!isCountryCode(country)) {
    const issue = unknownCountry(country, at);
    return [countriesCalled(country).length > 1 ? { ...issue, severity: 'warn' } : issue];
  }
  return checkPostcode(address, country, at).map((issue) =>
    issue.code === 'address.zip_invalid' && issue.suggestion
      ? { ...issue, code: 'address.zip_doubtful' }
      : issue,
  );
}

function unknownCountry(text: string, at: string): Issue {
  const choices = countriesCalled(text).map((code) => `${code} (${countryName(code)})`);
  const detail =
    choices.length > 1
      ? `"${text}" can mean several countries. Send ${choices.join(' or ')}.`
      : `"${text}" is not a known country. Send its name or its code, such as US.`;
  const suggestion = suggestCountry(text);
  return { code: 'address.unknown_country', pointer: `${at}/country`, detail, suggestion };
}
