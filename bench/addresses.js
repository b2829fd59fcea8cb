// How many real addresses are refused, how many foreign or mistyped postcodes are caught, and how fast.
// Usage: node bench/addresses.js breweries.csv countryinfo.txt [northwind-orders.csv] [--list]
import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import Papa from 'papaparse';
import { isCountryCode } from '../dist/src/domain/address/country.js';
import { normalizeAddress } from '../dist/src/domain/address/normalize-address.js';
import { postalCountry } from '../dist/src/domain/address/postal-rules.js';
import { AddressValidationHandler } from '../dist/src/handlers/address/address-validation.handler.js';
import { measureDomains, measureSlips, share } from './support/address-slips.js';

const MOST_REFUSED = 0.001;
const LEAST_CAUGHT = 0.995;
const FOREIGN_CODES_EACH = 10;
// Shapes that are a country's own although the 2018 examples lack them: newer or shorter formats,
// and codes without their fixed letters.
const ALSO_OWN = {
  9999: 'AR LV SV VC VG',
  99999: 'BB CR IL KR KY MU VN',
  999999: 'KH PY TW',
  9999999: 'EG MM',
};

const { values, positionals } = parseArgs({
  options: { list: { type: 'boolean' } },
  allowPositionals: true,
});
const [breweriesPath, countryInfoPath, northwindPath] = positionals;
if (!countryInfoPath) {
  console.error('Usage: node bench/addresses.js BREWERIES COUNTRYINFO [NORTHWIND] [--list]');
  process.exit(2);
}

const handler = new AddressValidationHandler();
const context = { options: { countries: null } };
const judge = (address) =>
  handler.check({ requiresShipping: true, shippingAddress: normalizeAddress(address) }, context);
const refuses = ({ code }) => handler.codes[code].severity === 'reject';

/** Reads a CSV file as addresses; `columns` names the column of each member. */
function readAddresses(path, columns) {
  const { data } = Papa.parse(readFileSync(path, 'utf8'), { header: true, skipEmptyLines: true });
  return data.map((row) =>
    Object.fromEntries(
      Object.entries(columns)
        .map(([member, column]) => [member, row[column]?.trim()])
        .filter(([, text]) => text && text !== 'NULL'),
    ),
  );
}

/** The example postcodes of each country and region, as addresses. */
function readExamples(path) {
  return readFileSync(path, 'utf8')
    .split('\n')
    .filter((line) => line.startsWith('data/'))
    .map((line) => JSON.parse(line.slice(line.indexOf('=') + 1)))
    .flatMap(({ id, zipex }) => {
      const [, country, region] = id.split('/');
      // An id with "--" repeats an entry in another language.
      if (!zipex || id.includes('--') || !isCountryCode(country)) return [];
      const place = { street: '1 Example Road', city: 'Example', region, country };
      return zipex.split(/[,:]/).map((zip) => ({ ...place, zip }));
    });
}

function measureRefusals(name, addresses) {
  const judged = addresses.map((address) => ({ address, issues: judge(address) }));
  const whole = judged.filter(
    ({ issues }) => !issues.some(({ code }) => code.endsWith('required')),
  );
  const refused = whole.filter(({ issues }) => issues.some(refuses));
  console.log(`\n${name}: ${addresses.length - whole.length} lack a member`);
  console.log(`  refused: ${share(refused.length, whole.length)}`);
  const counts = new Map();
  for (const { address, issues } of whole) {
    for (const issue of issues) {
      const { country, region = '-', zip, phone } = address;
      const value = issue.code === 'address.phone_invalid' ? phone : zip;
      const hint = issue.suggestion ? ` -> ${issue.suggestion}` : '';
      const which = values.list || refuses(issue) ? ` ${country}, ${region}, ${value}${hint}` : '';
      counts.set(issue.code + which, (counts.get(issue.code + which) ?? 0) + 1);
    }
  }
  for (const [line, count] of [...counts].sort()) console.log(`  ${count} x ${line}`);
  return refused.length / whole.length;
}

/** A postcode's letters and digits as A and 9. Spacing is no part of a format, as any is read. */
const shapeOf = (zip) => zip.replace(/[A-Z]/gi, 'A').replace(/\d/g, '9').replace(/[^A9]/g, '');

/** Gives each address example postcodes whose shape no postcode of its country has in the data. */
function measureCatches(addresses, examples) {
  const normal = addresses.map(normalizeAddress).filter(({ zip }) => zip);
  const shapes = new Map();
  const own = (country, shape) =>
    shapes.set(country, (shapes.get(country) ?? new Set()).add(shape));
  for (const at of [...normal, ...examples]) own(postalCountry(at.country, at), shapeOf(at.zip));
  for (const [shape, countries] of Object.entries(ALSO_OWN)) {
    for (const country of countries.split(' ')) own(country, shape);
  }
  const national = examples.filter(({ region }) => !region);
  const foreign = new Map(
    [...shapes].map(([code, set]) => [code, national.filter(({ zip }) => !set.has(shapeOf(zip)))]),
  );
  const counts = { refused: 0, doubted: 0, corrected: 0, missed: 0 };
  let turn = 0;
  for (const { originalZip, ...address } of normal) {
    const codes = foreign.get(postalCountry(address.country, address));
    for (let i = 0; i < FOREIGN_CODES_EACH; i++) {
      const issues = judge({ ...address, zip: codes[turn++ % codes.length].zip });
      const has = (code) => issues.some((issue) => issue.code === `address.${code}`);
      if (has('zip_invalid')) counts.refused++;
      else if (has('zip_doubtful')) counts.doubted++;
      else if (has('corrected')) counts.corrected++;
      else counts.missed++;
    }
  }
  // A code that reads as the region's own without its zero is reported, but as a correction.
  const caught = turn - counts.missed;
  console.log(`  foreign postcodes reported: ${share(caught, turn)}`, JSON.stringify(counts));
  console.log(`  leaving out corrections: ${share(caught - counts.corrected, turn)}`);
  return caught / turn;
}

function measureTime(name, addresses) {
  const rounds = Array.from({ length: 7 }, () => {
    const before = process.cpuUsage();
    addresses.forEach(judge);
    const { user, system } = process.cpuUsage(before);
    return (user + system) / addresses.length;
  });
  console.log(`  ${name}: ${rounds.sort((a, b) => a - b)[3].toFixed(1)} µs`);
}

const breweries = readAddresses(breweriesPath, {
  street: 'address_1',
  street2: 'address_2',
  city: 'city',
  region: 'state_province',
  zip: 'postal_code',
  country: 'country',
  phone: 'phone',
});
const examples = readExamples(countryInfoPath);

let isMet = true;
for (const [name, addresses] of Object.entries({ breweries, examples })) {
  const refused = measureRefusals(name, addresses);
  const caught = measureCatches(addresses, examples);
  isMet &&= refused <= MOST_REFUSED && caught >= LEAST_CAUGHT;
}
if (northwindPath) {
  const columns = {
    street: 'shipAddress',
    city: 'shipCity',
    region: 'shipRegion',
    zip: 'shipPostalCode',
    country: 'shipCountry',
  };
  measureRefusals('northwind', readAddresses(northwindPath, columns));
}

if (!measureSlips(breweries.map(normalizeAddress), judge)) isMet = false;
measureDomains(
  readAddresses(breweriesPath, { site: 'website_url' }).map(({ site }) => site),
  (email) => handler.check({ customer: { email } }, context),
);

console.log('\nCPU time to normalise and judge a brewery, median of 7 rounds');
const withoutPhones = breweries.map(({ phone, ...address }) => address);
measureTime('without its phone number', withoutPhones);
measureTime('with it', breweries);

console.log(isMet ? '\nEvery figure is within its bound.' : '\nA figure is out of its bound.');
process.exitCode = isMet ? 0 : 1;
