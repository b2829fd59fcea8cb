import { COUNTRIES, getPostalLabel } from 'postal-code-checker';
import type { Address } from '../order.js';
import { nameKey } from './text.js';

/** What a country's post expects of an address. */
export interface PostalRules {
  needsCity: boolean;
  needsPostcode: boolean;
  /** Absent where there are no postcodes. */
  postcode?: PostcodeForm;
}

export interface PostcodeForm {
  /** What the country calls it: "ZIP code", "Eircode". */
  label: string;
  example: string;
  pattern: RegExp;
  /** Puts the space or dash into a code that has none. */
  layOut: (compact: string) => string;
  /** Letters that start every code, and that people leave out. */
  ownPrefix?: string;
  /** A form that has been replaced, but with which mail still arrives. */
  former?: RegExp;
}

const codes = (list: string): string[] => list.split(/\s+/);

// These two follow the address metadata of Google's libaddressinput (CC BY 4.0).
const NEEDS_POSTCODE = new Set(
  codes(`AS AT AU AX BE BL BR CA CH CN CZ DE DK EE ES FI FK FM FR GB GF GG GL GP GR GS GU HU IM IN
    IO IT JE JP KR LI LT LU LV MF MH MP MQ MX MY NC NL NO NZ PF PL PM PN PR PT PW RE RO RU SE SG SH
    SJ SK SM TC TR TW UA US VI WF YT ZA`),
);
const NEEDS_NO_CITY = new Set(codes('AD AE AG CO GI HK ID JP KY MO NR SG SM VA VG'));

const LAYOUTS: [countries: string, parts: RegExp, written: string][] = [
  ['AS BR CR FM GU IR MH MP PR PW SA US VI', /^(\d{5})(\d+)$/, '$1-$2'],
  ['FK GB GG GI GS IM IO JE PN SH TC', /^(BFPO(?=\d+$)|.+(?=...$))(.+)$/, '$1 $2'],
  ['CA CZ GR IE MT SE SK', /^(...)(.+)$/, '$1 $2'],
  ['LB NL', /^(....)(.+)$/, '$1 $2'],
  ['BM SO SV', /^(..)(.+)$/, '$1 $2'],
  ['AI LV PL', /^(..)(.+)$/, '$1-$2'],
  ['JP KY', /^(...)(.+)$/, '$1-$2'],
  ['MZ PT VE', /^(....)(.+)$/, '$1-$2'],
  ['PE', /^(LIMA|CALLAO)(.+)$/, '$1 $2'],
];

/** Where postal-code-checker is wrong, out of date or silent. */
const CORRECTIONS: Readonly<Record<string, Partial<PostcodeForm>>> = {
  AD: { ownPrefix: 'AD' },
  AI: { ownPrefix: 'AI', example: 'AI-2640', pattern: /^AI-2640$/ },
  BB: { ownPrefix: 'BB' },
  CR: { pattern: /^(?:\d{4}|\d{5}(?:-\d{4})?)$/, example: '10101' },
  EG: { pattern: /^\d{5}(?:\d\d)?$/ },
  GB: { label: 'postcode' },
  IE: { pattern: /^(?:[AC-FHKNPRTV-Y]\d\d|D6W) [\dAC-FHKNPRTV-Y]{4}$/ },
  KR: { former: /^[1-7]\d\d-\d{3}$/ },
  KY: { ownPrefix: 'KY' },
  KZ: { pattern: /^(?:\d{6}|[A-Z]\d\d[A-Z]\d[A-Z]\d)$/ },
  LV: { ownPrefix: 'LV' },
  MM: { pattern: /^\d{5}(?:\d\d)?$/ },
  MZ: { pattern: /^\d{4}(?:-\d\d)?$/ },
  OM: { pattern: /^\d{3}$/ },
  PY: { pattern: /^\d{4}(?:\d\d)?$/ },
  SA: { pattern: /^\d{5}(?:-\d{4})?$/ },
  SE: { example: '114 55' },
  SH: { pattern: /^(?:ASCN|STHL|TDCU) 1ZZ$/ },
  SV: { ownPrefix: 'CP' },
  VC: { ownPrefix: 'VC' },
  VE: { pattern: /^\d{4}(?:-[A-Z])?$/ },
  VG: { ownPrefix: 'VG' },
  XK: { pattern: /^[1-7]\d{4}$/, example: '10000' },
};

/** Places with a post of their own, by name and by their codes as regions of China. */
const OWN_POST: [country: string, names: RegExp][] = [
  ['HK', /^(?:(?:cn)?(?:hk|91)|hongkong(?:sar)?|香港)$/],
  ['MO', /^(?:(?:cn)?(?:mo|92)|maca[ou](?:sar)?|澳[门門])$/],
  ['TW', /^(?:(?:cn)?(?:tw|71)|taiwan|[台臺][湾灣])$/],
];

const known = new Map<string, PostalRules>();

/** Takes a code that `isCountryCode` accepts. */
export function postalRules(country: string): PostalRules {
  let rules = known.get(country);
  if (!rules) {
    rules = {
      needsCity: !NEEDS_NO_CITY.has(country),
      needsPostcode: NEEDS_POSTCODE.has(country),
      postcode: postcodeForm(country),
    };
    known.set(country, rules);
  }
  return rules;
}

/** Whose postal rules hold for an address in this country: nearly always its own. */
export function postalCountry(country: string, { region, city }: Address): string {
  if (country !== 'CN') return country;
  const keys = [region, city].map((name) => nameKey(name ?? ''));
  return OWN_POST.find(([, names]) => keys.some((key) => names.test(key)))?.[0] ?? country;
}

function postcodeForm(country: string): PostcodeForm | undefined {
  const { patterns = [], example = [] } = COUNTRIES[country] ?? {};
  const corrections = CORRECTIONS[country];
  if (patterns.length === 0 && !corrections) return undefined;
  const layout = LAYOUTS.find(([countries]) => countries.includes(country));
  return {
    label: getPostalLabel(country),
    example: example[0] ?? '',
    // The library writes its patterns between slashes.
    pattern: new RegExp(patterns.map((source) => source.slice(1, -1)).join('|')),
    layOut: (compact) => (layout ? compact.replace(layout[1], layout[2]) : compact),
    ...corrections,
  };
}
