// The part of bench/addresses.js that mistypes real addresses, and counts what is noticed.
import { PostcodeTables } from '../../dist/src/handlers/address/postcode-tables.js';

const LEAST_NOTICED = 0.75;
const MOST_FALSE_ALARMS = 0.003;
const MOST_DOUBTED = 0.03;
const MOST_BYTES = 20_000_000;

const FROM_TABLE = ['address.zip_unknown', 'address.city_mismatch'];
const ON_POSTCODE = [...FROM_TABLE, 'address.region_mismatch', 'address.zip_invalid'];

export const share = (part, whole) => `${part} of ${whole} (${((100 * part) / whole).toFixed(3)}%)`;

const among = (codes) => (issue) => codes.includes(issue.code);

/** Every ZIP code that differs from this one in one digit. */
const slipsOf = (zip) =>
  [...zip].flatMap((right, at) =>
    [...'0123456789'.replace(right, '')].map((d) => zip.slice(0, at) + d + zip.slice(at + 1)),
  );

function measureZips(name, addresses, judge) {
  const alarms = addresses.filter((address) => judge(address).some(among(FROM_TABLE))).length;
  const anyAlarms = addresses.filter((address) => judge(address).some(among(ON_POSTCODE))).length;
  const counts = { tried: 0, noticed: 0, suggested: 0, right: 0 };
  for (const address of addresses) {
    const zip = address.zip.slice(0, 5);
    for (const slip of slipsOf(zip)) {
      const issues = judge({ ...address, zip: slip, phone: undefined });
      const { suggestion } = issues.find(among(FROM_TABLE)) ?? {};
      counts.tried++;
      if (issues.some(among(ON_POSTCODE))) counts.noticed++;
      if (suggestion) counts.suggested++;
      if (suggestion === zip) counts.right++;
    }
  }
  console.log(`\n${name}`);
  console.log(`  as typed, zip_unknown or city_mismatch: ${share(alarms, addresses.length)}`);
  console.log(`  as typed, those or region_mismatch: ${share(anyAlarms, addresses.length)}`);
  console.log(`  one wrong digit noticed: ${share(counts.noticed, counts.tried)}`);
  console.log(`  with a suggestion: ${share(counts.suggested, counts.noticed)}`);
  console.log(`  which is right: ${share(counts.right, counts.suggested)}`);
  return (
    counts.noticed / counts.tried >= LEAST_NOTICED &&
    anyAlarms / addresses.length <= MOST_FALSE_ALARMS
  );
}

function measureStreets(name, addresses, judge) {
  const streets = addresses.filter(({ street }) => street);
  const doubted = streets.filter((at) => judge(at).some(among(['address.street_doubtful'])));
  console.log(`  ${name}: ${share(doubted.length, streets.length)}`);
  return doubted.length / streets.length <= MOST_DOUBTED;
}

/** Takes normalised addresses. Says whether every figure is within its bound. */
export function measureSlips(addresses, judge) {
  const inUs = addresses.filter(({ country }) => country === 'US');
  const withZips = inUs.filter(({ zip, city }) => city && /^\d{5}(-\d{4})?$/.test(zip));
  const areZipsMet = measureZips('US breweries', withZips, judge);
  const withoutRegions = withZips.map(({ region, ...address }) => address);
  measureZips('The same without their states', withoutRegions, judge);

  console.log('\nStreets that are doubted');
  const areStreetsMet = measureStreets('in the US', inUs, judge);
  measureStreets('everywhere', addresses, judge);

  const { bytes } = new PostcodeTables().find('US', '04101');
  console.log(`\nThe US table holds ${(bytes / 1e6).toFixed(1)} MB`);
  return areZipsMet && areStreetsMet && bytes <= MOST_BYTES;
}

/** Counts the web sites whose domains would be taken for a mistyped provider's. */
export function measureDomains(sites, judgeEmail) {
  const hosts = sites.filter((site) => URL.canParse(site)).map((site) => new URL(site).hostname);
  const domains = [...new Set(hosts.map((host) => host.replace(/^www\./, '')))];
  const typos = domains.filter((at) => judgeEmail(`a@${at}`).some(among(['address.email_typo'])));
  console.log(`Real domains taken for slips: ${share(typos.length, domains.length)}`, ...typos);
}
