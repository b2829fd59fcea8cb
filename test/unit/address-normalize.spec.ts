import fc from 'fast-check';
import { COUNTRIES } from 'postal-code-checker';
import { normalizeAddress } from '../../src/domain/address/normalize-address.js';
import { readPostcode } from '../../src/domain/address/postcode.js';

describe('normalizeAddress', () => {
  it.each([
    ['US', '98109 1234', '98109-1234'],
    ['US', '-98109', '98109'],
    ['US', '98109\u20131234', '98109-1234'],
    ['US', '\u200e90210\u200b', '90210'],
    ['US', '90210.0', '90210'],
    ['US', 'NY 10001', '10001'],
    ['US', 'Zip code: 10001', '10001'],
    ['PR', '009011234', '00901-1234'],
    ['GB', 'w1a  0ax', 'W1A 0AX'],
    ['GB', 'UK-M11AE', 'M1 1AE'],
    ['GB', 'bfpo61', 'BFPO 61'],
    ['GB', 'BFPO 1234', 'BFPO 1234'],
    ['GB', 'je24wa', 'JE2 4WA'],
    ['GI', 'gx111aa', 'GX11 1AA'],
    ['IE', 'd6wxy12', 'D6W XY12'],
    ['NL', 'NL-1012ab', '1012 AB'],
    ['FR', '75 008', '75008'],
    ['FR', '75381 Cedex 08', '75381'],
    ['FR', '97400', '97400'],
    ['FI', 'FIN-00100', '00100'],
    ['FI', 'AX-22410', '22410'],
    ['SE', 'S-11455', '114 55'],
    ['GR', 'Τ.Κ. 15124', '151 24'],
    ['PT', '1250 096', '1250-096'],
    ['BR', 'CEP 01.310-100', '01310-100'],
    ['LV', '1073', 'LV-1073'],
    ['LT', 'LT-04340', '04340'],
    ['KY', 'ky11100', 'KY1-1100'],
    ['AR', 'c1070aam', 'C1070AAM'],
    ['PE', 'Lima 18', 'LIMA 18'],
    ['SG', 'Singapore 238880', '238880'],
    ['SG', 'S(238880)', '238880'],
    ['IN', '११० ००१', '110001'],
    ['SA', '١١٥٦٤', '11564'],
    ['TH', '๑๐๑๕๐', '10150'],
    ['JP', '100ー0001', '100-0001'],
    ['TW', '100-01', '10001'],
  ])('writes %s %s as %s', (country, zip, normal) => {
    expect(normalizeAddress({ country, zip })).toEqual({ country, zip: normal });
  });

  it.each([
    ['US', 'us-nj', '7030', '07030'],
    ['US', 'Maine', '4101-1234', '04101-1234'],
    ['US', 'PR', '907', '00907'],
    ['US', 'AE', '9012', '09012'],
    ['PR', undefined, '907', '00907'],
    ['AU', 'Northern Territory', '810', '0810'],
    ['ES', 'CT', '8001', '08001'],
    ['ES', 'Almeria', '4001', '04001'],
    ['MX', 'CDMX', '6600', '06600'],
    ['BR', 'SAO PAULO', '1310-100', '01310-100'],
    ['DE', 'Sachsen', '1067', '01067'],
    ['FR', 'Alpes Maritimes', '6000', '06000'],
    ['IT', 'Lazio', '184', '00184'],
    ['TR', '6', '6100', '06100'],
    ['KR', '서울특별시', '4524', '04524'],
    ['JP', 'Aomori-ken', '300801', '030-0801'],
  ])('restores the zeros that %s %s confirms', (country, region, originalZip, zip) => {
    const address = normalizeAddress({ country, region, zip: originalZip });
    expect(address).toEqual({ country, region, zip, originalZip });
  });

  it.each([
    ['US', 'CA', '2134'],
    ['US', 'constructor', '2134'],
    ['US', 'AE', '98109-123'],
    ['US', 'NY', 'CA 10001'],
    ['DE', 'Bayern', '8033'],
    ['DE', 'Berlin', 'F-10115'],
    ['AE', 'Dubai', 'n/a'],
  ])('leaves %s %s %s as given', (country, region, zip) => {
    expect(normalizeAddress({ country, region, zip })).toEqual({ country, region, zip });
  });

  it.each([
    ['xx', undefined, 'XX'],
    ['Atlantis', undefined, 'Atlantis'],
    ['Channel Islands', 'JE2 4WA', 'JE'],
    ['Virgin Islands', '00802', 'VI'],
    ['Virgin Islands', undefined, 'Virgin Islands'],
  ])('reads the country %s with postcode %s as %s', (country, zip, code) => {
    expect(normalizeAddress({ country, zip }).country).toBe(code);
  });

  it('leaves names as written, and drops members that only look filled', () => {
    const written = { name: 'ZOË', street: 'ｒｕｅ  d’Été', city: 'st. john’s', region: 'nl' };
    expect(normalizeAddress({ ...written, zip: '\u200b' })).toEqual(written);
  });

  const examples = Object.entries(COUNTRIES).flatMap(([country, { example }]) =>
    example.map((zip) => ({ country, zip })),
  );

  it("reads every country's examples alike in any case and spacing", () => {
    for (const { country, zip } of examples) {
      const normal = readPostcode(country, zip);
      const bare = readPostcode(country, zip.toLowerCase().replace(/[ -]/g, ''));
      expect([country, zip, bare]).toEqual([country, zip, normal ?? 'readable']);
    }
  });

  it('gives the same address when applied twice', () => {
    const text = fc.string({ unit: 'binary', minLength: 1, maxLength: 12 });
    const mangled = fc
      .tuple(fc.constantFrom(...examples), fc.nat(2), fc.constantFrom('', 'CP ', 'D-', '\u200b'))
      .map(([{ country, zip }, cut, prefix]) => ({ country, zip: prefix + zip.slice(cut) }));
    const random = fc.record({
      country: fc.oneof(text, fc.constantFrom('usa', 'xx', 'PR', 'CN', 'Virgin Islands', 'España')),
      zip: fc.oneof(
        text,
        fc.stringMatching(/^[0-9]{3,9}$/),
        fc.stringMatching(/^[\dA-Z .-]{1,9}$/),
      ),
    });
    const region = fc.oneof(text, fc.constantFrom('MA', 'PR', 'CT', 'NT', 'SP', '11', 'Taiwan'));
    fc.assert(
      fc.property(fc.oneof(mangled, random), region, (address, region) => {
        const once = normalizeAddress({ ...address, region });
        expect(normalizeAddress(once)).toEqual(once);
      }),
      { seed: 1, numRuns: 5000 },
    );
  });
});
