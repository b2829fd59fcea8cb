import { isCountryCode } from '../../domain/address/country.js';
import { listedCode } from '../../domain/address/geonames.js';
import { postalCountry, postalRules } from '../../domain/address/postal-rules.js';
import type { PostcodeTable } from '../../domain/address/postcode-table.js';
import { asPostcode, readPostcode } from '../../domain/address/postcode.js';
import { isOneSlip } from '../../domain/address/text.js';
import type { Issue } from '../../domain/finding.js';
import type { Address } from '../../domain/order.js';
import type { PostcodeTables } from './postcode-tables.js';

// People write a suburb for its city and the other way round, so names are not compared: places are.
const FAR_KM = 30;
const ZIPS_OF_A_LARGE_CITY = 40;

/** These tables list wide districts under one name and point, so they cannot place a city. */
const DISTRICTS_ONLY = ['CA', 'CL', 'IE', 'MT'];

/** Judges whether a well-formed postcode exists, and lies near the city. */
export function checkPlace(
  address: Address | undefined,
  at: string,
  tables: PostcodeTables,
): Issue[] {
  if (!address?.zip || !address.country || !isCountryCode(address.country)) return [];
  const country = postalCountry(address.country, address);
  const { zip, city, region } = address;
  const table = tables.find(country, zip);
  if (!table) return [];
  const code = listedCode(country, zip);
  const own = table.rowsOf(code);
  const given = region === undefined ? undefined : table.regionNamed(region);
  const isInRegion = (row: number): boolean => given === undefined || table.regionOf(row) === given;
  const isAsListed = own.some((row) => isInRegion(row) && table.cityOf(row) === city);
  if (isAsListed || !readPostcode(country, zip)) return [];

  const named = city && !DISTRICTS_ONLY.includes(country) ? table.rowsNamed(city) : [];
  const meant = named.filter(isInRegion);
  const isFar = (row: number): boolean =>
    own.every((other) => table.kilometresBetween(row, other) > FAR_KM);
  if (own[0] !== undefined) {
    if (meant.length === 0 || !meant.every(isFar)) return [];
    if (country === 'US' && given === undefined && mayBeLocalName(table, meant, own[0])) return [];
  }

  const subject = `The ${postalRules(country).postcode?.label} ${zip}`;
  const likely = likelyCode(code, new Set(meant.map((row) => table.codeOf(row))));
  const found = { pointer: `${at}/zip`, suggestion: likely && asPostcode(country, likely) };
  if (own[0] === undefined) {
    return [{ ...found, code: 'address.zip_unknown', detail: `${subject} is not a known one.` }];
  }
  const detail = `${subject} is in ${table.cityOf(own[0])}, far from ${city}.`;
  return [{ ...found, code: 'address.city_mismatch', detail }];
}

/**
 * The US table has one name for a ZIP code, and a suburb's may be that of towns in other states.
 * Without a state, such a town counts only if it is large or one of its codes is a slip away.
 */
function mayBeLocalName(table: PostcodeTable, namesakes: number[], own: number): boolean {
  const code = table.codeOf(own);
  return (
    namesakes.length < ZIPS_OF_A_LARGE_CITY &&
    !namesakes.some(
      (row) => table.regionOf(row) === table.regionOf(own) || isOneSlip(table.codeOf(row), code),
    )
  );
}

/** The one postcode of the city that is a slip away, or else its only one. */
function likelyCode(given: string, ofCity: Set<string>): string | undefined {
  const [near, another] = [...ofCity].filter((code) => ofCity.size === 1 || isOneSlip(code, given));
  return another ? undefined : near;
}
