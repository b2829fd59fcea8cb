import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Settings } from '../../src/config/settings.js';
import { normalizeAddress } from '../../src/domain/address/normalize-address.js';
import { AddressValidationHandler } from '../../src/handlers/address/address-validation.handler.js';
import { PostcodeTables } from '../../src/handlers/address/postcode-tables.js';
import { testHandler } from '../../src/handlers/testing.js';

const home = {
  street: '12 Harbor St',
  city: 'Portland',
  region: 'ME',
  zip: '04101',
  country: 'US',
};
const byDefault = new AddressValidationHandler();

/** Each finding as its short code, with its suggestion if it has one. */
async function found(address, { handler = byDefault, ...order } = {}) {
  const shippingAddress = normalizeAddress({ ...home, ...address });
  return (await testHandler(handler, { shippingAddress, ...order })).map(({ code, suggestion }) =>
    [code.replace('address.', ''), suggestion].join(' ').trim(),
  );
}

describe('a US ZIP code', () => {
  it.each([
    [{ zip: '04101-2345', city: 'PORTLAND', region: 'Maine' }, []],
    [{ zip: '04199' }, ['zip_unknown 04109']],
    [{ zip: '04401' }, ['city_mismatch 04101']],
    [{ zip: '04736' }, ['city_mismatch']],
    [{ zip: '04106' }, []],
    [{ zip: '04401', city: 'Queen City' }, []],
    [{ zip: '97201' }, ['region_mismatch Oregon', 'city_mismatch']],
    [{ zip: '97201', region: undefined }, []],
    [{ zip: '90210', region: undefined }, ['city_mismatch 97210']],
    [{ zip: '90028', region: undefined, city: 'Hollywood' }, []],
    [{ zip: '79901', region: 'TX', city: 'Ft. Worth' }, ['city_mismatch']],
    [{ zip: '00901', region: 'PR', city: 'San Juan' }, []],
    [{ zip: '96910', region: undefined, city: 'Hagåtña', country: 'GU' }, []],
    [{ zip: '09999', region: 'AE', city: 'APO' }, []],
    [{ zip: '0410X' }, ['zip_invalid']],
  ])('%j gives %j', async (address, expected) => {
    expect(await found(address)).toEqual(expected);
  });

  it('is told where it lies, in a billing address too', async () => {
    const order = { requiresShipping: false, billingAddress: { ...home, zip: '04401' } };
    expect(await testHandler(byDefault, order)).toMatchObject([
      {
        pointer: '#/billingAddress/zip',
        detail: 'The ZIP code 04401 is in Bangor, far from Portland.',
      },
    ]);
  });
});

describe('POSTCODE_FILES', () => {
  const folder = mkdtempSync(join(tmpdir(), 'ordergate-'));
  afterAll(() => rmSync(folder, { recursive: true }));

  const line = (country, code, city, latitude, longitude) =>
    [country, code, city, 'Region', 'R', '', '', '', '', latitude, longitude, 4].join('\t');
  const germany = [
    line('DE', '10115', 'Berlin', 52.53, 13.38),
    line('DE', '80331', 'München', 48.14, 11.57),
    line('DE', '01067', 'Dresden', 51.06, 13.72),
    line('DE', '99998', 'Körner', '', ''),
  ].join('\n');
  const others = [
    line('GB', 'SW1A', 'London', 51.5, -0.14),
    line('GB', 'M1 1AE', 'Manchester', 53.48, -2.23),
    line('CA', 'K1A', 'Ottawa', 45.42, -75.7),
    line('CA', 'V6B', 'Vancouver', 49.28, -123.11),
    line('NL', '1012', 'Amsterdam', 52.37, 4.9),
    line('LU', 'L-1009', 'Luxembourg', 49.61, 6.13),
    line('PR', '00901', 'San Juan', 18.46, -66.1),
    line('NZ', '6011', 'Wellington', -41.29, 174.78),
  ].join('\n');

  function withFiles(...contents) {
    const paths = contents.map((_, index) => join(folder, `${index}.txt`));
    paths.forEach((path, index) => writeFileSync(path, contents[index]));
    const settings = new Settings({ POSTCODE_FILES: paths.join(', ') });
    return new AddressValidationHandler(new PostcodeTables(settings));
  }

  it.each([
    ['DE', 'Berlin', '10115', []],
    ['DE', 'Berlin', '10116', ['zip_unknown 10115']],
    ['DE', 'Munchen', '01067', ['city_mismatch 80331']],
    ['DE', 'Berlin', '99998', []],
    ['GB', 'London', 'SW1A 1AA', []],
    ['GB', 'London', 'M1 2AB', ['city_mismatch']],
    ['GB', 'London', 'SW2 1AA', ['zip_unknown']],
    ['CA', 'Vancouver', 'K1A 0B1', []],
    ['CA', 'Ottawa', 'K1B 0B1', ['zip_unknown']],
    ['NL', 'Amsterdam', '1012 AB', []],
    ['LU', 'Luxembourg', '1009', []],
    ['US', 'San Juan', '00909', ['zip_unknown 00901']],
    ['US', 'Portland', '04101', []],
    ['NZ', 'Auckland', '1010', []],
    ['FR', 'Paris', '75999', []],
  ])('in %s, %s %s gives %j', async (country, city, zip, expected) => {
    const handler = withFiles(germany, others);
    expect(await found({ country, city, zip, region: undefined }, { handler })).toEqual(expected);
  });

  it.each([
    [
      'with a byte-order mark and Windows line ends',
      `\uFEFF${germany.replaceAll('\n', '\r\n')}\r\n`,
    ],
    ['as UTF-16', Buffer.from(`\uFEFF${germany}`, 'utf16le')],
    ['with a header and blank lines', `country\tcode\n\n${germany}\n\t\t\n`],
    [
      'by a spreadsheet',
      germany.replace('01067', '1067').replace('Dresden', '"Dresden"').replaceAll('.', ','),
    ],
  ])('reads a file saved %s', async (_how, content) => {
    const address = { country: 'DE', city: 'Dresden', zip: '80331' };
    expect(await found(address, { handler: withFiles(content) })).toEqual(['city_mismatch 01067']);
  });

  it.each([
    ['', /0\.txt: No line starts with a country code/],
    [germany.replaceAll('\t', ','), /No line starts with a country code and a tab/],
    [`${germany}\nDE\t10117\tBerlin`, /Line 5 has 3 columns/],
    [`${germany}\nTotal`, /Line 5 does not start with a country code/],
    [germany.replace('DE', 'DE.'), /Line 1 does not start with a country code/],
    [germany.replace('80331', ''), /Line 2 has no postcode/],
    [germany.replace('52.53', '5253'), /Line 1 has no latitude/],
  ])('stops the start at bad file %#', (content, message) => {
    expect(() => withFiles(content)).toThrow(message);
  });

  it.each([
    ['absent.txt', /POSTCODE_FILES absent.txt cannot be read/],
    ['DE.zip', /Unpack it/],
  ])('stops the start at %s', (POSTCODE_FILES, message) => {
    expect(() => new PostcodeTables(new Settings({ POSTCODE_FILES }))).toThrow(message);
  });
});

it.each([
  ['US', 'Harbor St', true],
  ['US', '12', true],
  ['GB', '...', true],
  ['US', 'One Harbor Plaza', false],
  ['US', 'General Delivery', false],
  ['ES', 'Calle Mayor s/n', false],
  ['FR', 'Lieu-dit Les Vignes', false],
  ['GB', 'Rose Cottage', false],
  ['JP', '１-２-３', false],
])('in %s, the street "%s" is doubtful: %s', async (country, street, isDoubtful) => {
  expect((await found({ country, street })).includes('street_doubtful')).toBe(isDoubtful);
});

it.each([
  ['Ann+x@GMIAL.com', ['email_typo Ann+x@gmail.com']],
  ['a@gmail.con', ['email_typo a@gmail.com']],
  ['a@hotmal.com', ['email_typo a@hotmail.com']],
  ['a@yahooo.co.uk', ['email_typo a@yahoo.co.uk']],
  ['a@aol.con', ['email_typo a@aol.com']],
  ...['Gmail.com', 'mail.com', 'email.com', 'hotmail.ca', 'yahoo.co.in', 'aon.com'].map((at) => [
    `a@${at}`,
    [],
  ]),
])('the e-mail address %s gives %j', async (email, expected) => {
  expect(await found({}, { customer: { email } })).toEqual(expected);
});
