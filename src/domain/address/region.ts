import { getSubdivisions, inferSubdivision, type Subdivision } from 'postal-code-checker';
import { OTHER_REGION_NAMES, ZERO_REGIONS } from './region-names.js';
import { nameKey } from './text.js';

/** Words for a kind of region, which are written or left out at will. */
const KIND = /\b(?:state|province|prefecture|county|city|governorate)\b|[- ](?:ken|fu|to|do)$/gi;
const MOST_REMEMBERED = 20_000;

/** For each spelling of a region: the library's codes for it, or how its postcodes start. */
type RegionIndex = Map<string, (string | RegExp)[]>;

const indexes = new Map<string, RegionIndex>();
const remembered = new Map<string, readonly Subdivision[]>();

/** Whether the region, by code or name, is known to hold this valid postcode. */
export function regionHolds(country: string, region: string, postcode: string): boolean {
  return partsOf(country, region).some((part) =>
    typeof part === 'string'
      ? regionsOf(country, postcode).some(({ code }) => code === part)
      : part.test(postcode),
  );
}

/** The name of the postcode's own region, if both regions are known and they differ. */
export function otherRegion(country: string, region: string, postcode: string): string | undefined {
  const parts = partsOf(country, region);
  if (parts.length === 0) return undefined;
  const own = regionsOf(country, postcode);
  return own.some(({ code }) => parts.includes(code)) ? undefined : own[0]?.name;
}

/** Whether the country's regions are known, and none has this postcode. */
export function isUnassigned(country: string, postcode: string): boolean {
  return getSubdivisions(country).length > 0 && regionsOf(country, postcode).length === 0;
}

/** The library compiles a pattern for each region on every call, so its answers are kept. */
function regionsOf(country: string, postcode: string): readonly Subdivision[] {
  const key = country + (country === 'US' ? postcode.slice(0, 5) : postcode);
  let regions = remembered.get(key);
  if (!regions) {
    if (remembered.size >= MOST_REMEMBERED) remembered.clear();
    regions = inferSubdivision(country, postcode);
    remembered.set(key, regions);
  }
  return regions;
}

function partsOf(country: string, region: string): readonly (string | RegExp)[] {
  let index = indexes.get(country);
  if (!index) indexes.set(country, (index = indexRegions(country)));
  if (index.size === 0) return [];
  const isIsoCode = region.slice(0, 3).toUpperCase() === `${country}-`;
  return index.get(regionKey(isIsoCode ? region.slice(3) : region)) ?? [];
}

function indexRegions(country: string): RegionIndex {
  const index: RegionIndex = new Map();
  const add = (spellings: string[], parts: (string | RegExp)[]): void => {
    for (const key of spellings.map(regionKey)) {
      if (key) index.set(key, [...(index.get(key) ?? []), ...parts]);
    }
  };
  for (const { code, name } of getSubdivisions(country)) add([code, name], [code]);
  for (const [spellings, codes] of Object.entries(OTHER_REGION_NAMES[country] ?? {})) {
    add(spellings.split('|'), codes.split(' '));
  }
  for (const [spellings, start] of Object.entries(ZERO_REGIONS[country] ?? {})) {
    add(spellings.split('|'), [start]);
  }
  return index;
}

/** A numeric code may have lost its zero as the postcode did. */
function regionKey(region: string): string {
  return nameKey(region.replace(KIND, '')).replace(/^0/, '');
}
