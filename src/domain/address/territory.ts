import type { Address } from '../order.js';
import { countryCode, countryName } from './country.js';
import { postalCountry } from './postal-rules.js';
import { nameKey } from './text.js';

/** How its postcodes start, and what it is called as a region besides its code and English name. */
type Territory = [postcodes: RegExp | undefined, ...names: string[]];

/** Places with a code of their own, by the country under which their mail is also addressed. */
const TERRITORIES: Readonly<Record<string, Readonly<Record<string, Territory>>>> = {
  AU: { CC: [/^6799/, 'Cocos Islands'], CX: [/^6798/], NF: [/^2899/] },
  CH: { LI: [/^94(?:8[5-9]|9[0-8])/, 'FL'] },
  CN: { HK: [undefined], MO: [undefined], TW: [undefined] },
  DK: { FO: [undefined, 'Færøerne', 'Føroyar'], GL: [/^39/, 'Grønland'] },
  ES: {
    EA: [/^5[12]/, 'Ceuta', 'CE', 'Melilla', 'ML'],
    IC: [
      /^3[58]/,
      'Canarias',
      'Islas Canarias',
      'CN',
      'Las Palmas',
      'GC',
      'Santa Cruz de Tenerife',
      'TF',
    ],
  },
  FI: { AX: [/^22/, 'Åland', 'Ahvenanmaa'] },
  FR: {
    BL: [/^97133/],
    GF: [/^973/, 'Guyane', '973'],
    GP: [/^971(?!33|50)/, '971'],
    MC: [/^980/],
    MF: [/^97150/],
    MQ: [/^972/, '972'],
    NC: [/^988/, 'Nouvelle-Calédonie'],
    PF: [/^987/, 'Polynésie française'],
    PM: [/^975/, 'Saint-Pierre-et-Miquelon'],
    RE: [/^974/, 'La Réunion', '974'],
    WF: [/^986/, 'Wallis-et-Futuna'],
    YT: [/^976/, '976'],
  },
  GB: {
    GG: [/^GY/],
    GI: [/^GX/],
    IM: [/^IM/],
    JE: [/^JE/],
    XI: [/^BT/, 'Northern Ireland', 'NIR'],
  },
  IT: { SM: [/^4789/], VA: [/^00120/] },
  NL: {
    AW: [undefined],
    BQ: [undefined, 'Bonaire', 'Saba', 'Sint Eustatius'],
    CW: [undefined],
    SX: [undefined],
  },
  NO: { SJ: [/^(?:917|8099)/, 'Svalbard', 'Jan Mayen'] },
  US: {
    AS: [/^96799/],
    FM: [/^9694[1-4]/, 'Federated States of Micronesia'],
    GU: [/^969(?:[12]|3[0-2])/],
    MH: [/^969[67]0/],
    MP: [/^9695[0-2]/],
    PR: [/^00[679]/],
    PW: [/^969(?:39|40)/],
    VI: [/^008/, 'Virgin Islands', 'USVI'],
  },
};

/** Carriers and customs tell these from the rest of their country. An address has that country. */
const PARTS_OF_COUNTRIES = new Map(
  Object.entries({
    IC: ['IC', 'Canary Islands', 'Islas Canarias'],
    EA: ['EA', 'Ceuta and Melilla'],
    XI: ['XI', 'Northern Ireland', 'N. Ireland'],
  }).flatMap(([code, names]) => names.map((name) => [nameKey(name), code] as const)),
);

const CODES = new Set(Object.values(TERRITORIES).flatMap((within) => Object.keys(within)));
const POSTCODES = new Map(
  Object.entries(TERRITORIES).map(([country, within]) => [
    country,
    Object.entries(within).map(([code, [start]]) => [code, start] as const),
  ]),
);
const byRegion = new Map<string, Map<string, string>>();

export function isTerritory(code: unknown): boolean {
  return typeof code === 'string' && CODES.has(code);
}

/** The code of the country or territory that a policy names. */
export function placeCode(text: string): string | undefined {
  return PARTS_OF_COUNTRIES.get(nameKey(text)) ?? countryCode(text);
}

/** The address's country, and any territory that its postcode or its region points to. */
export function placesOf(address: Address | undefined): string[] {
  if (address?.country === undefined) return [];
  const { country, zip = '' } = address;
  if (!Object.hasOwn(TERRITORIES, country)) return [country];
  const coded = territoryOfPostcode(country, zip);
  const named = namedTerritory(country, address);
  return [country, coded, named === coded ? undefined : named].filter((code) => code !== undefined);
}

export function territoryOfPostcode(country: string, zip: string): string | undefined {
  return POSTCODES.get(country)?.find(([, start]) => start?.test(zip))?.[0];
}

/** Of those, the ones that a parcel would reach: the post follows the postcode, not the region. */
export function destinationsOf(address: Address): string[] {
  const { country = '', zip } = address;
  return placesOf(address).filter(
    (code) => zip === undefined || (TERRITORIES[country]?.[code]?.[0]?.test(zip) ?? true),
  );
}

function namedTerritory(country: string, address: Address): string | undefined {
  const postal = postalCountry(country, address);
  if (postal !== country) return postal;
  if (address.region === undefined) return undefined;
  let index = byRegion.get(country);
  if (!index) byRegion.set(country, (index = indexRegions(country)));
  return index.get(nameKey(address.region));
}

function indexRegions(country: string): Map<string, string> {
  const index = new Map<string, string>();
  for (const [code, [, ...names]] of Object.entries(TERRITORIES[country]!)) {
    // As a region of Italy, VA is Varese.
    const codes = code === 'VA' ? [] : [code, `${country}-${code}`];
    for (const name of [...codes, countryName(code), ...names]) index.set(nameKey(name), code);
  }
  return index;
}
