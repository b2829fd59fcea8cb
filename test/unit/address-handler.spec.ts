import { testHandler } from '../../src/handlers/testing.js';
import { normalizeAddress } from '../../src/domain/address/normalize-address.js';
import { AddressValidationHandler } from '../../src/handlers/address/address-validation.handler.js';
import { isPoBox } from '../../src/handlers/address/po-box.js';
import file from '../cases/addresses.json';

const handler = new AddressValidationHandler();
const place = { street: '1 Example Road', city: 'Example' };
const home = { ...place, zip: '04101', country: 'US' };

function normalized({ shippingAddress = home, billingAddress, ...rest }) {
  const read = (address) =>
    address ? normalizeAddress({ ...address, zip: address.zip?.toString() }) : undefined;
  return { ...rest, shippingAddress: read(shippingAddress), billingAddress: read(billingAddress) };
}
const judge = (order, options?) => testHandler(handler, normalized(order), { options });
const codes = async (order, options?) =>
  (await judge(order, options)).map(({ code }) => code.replace('address.', ''));
const to = (address) => ({ shippingAddress: { ...place, ...address } });

describe('the address cases', () => {
  it.each(file.cases)('$name', async ({ order, errors = [], warnings = [], stored = {} }) => {
    const findings = await judge(order);
    const answer = {
      ...normalized(order),
      errors: findings.filter(({ severity }) => severity !== 'warn'),
      warnings: findings.filter(({ severity }) => severity === 'warn'),
    };
    expect(answer.errors.map(({ code }) => code)).toEqual(errors);
    expect(answer.warnings.map(({ code }) => code)).toEqual(warnings);
    for (const [path, value] of Object.entries(stored)) expect(answer).toHaveProperty(path, value);
  });
});

describe('a shipping address', () => {
  it('is needed only for goods that are shipped', async () => {
    expect(await codes({ shippingAddress: null })).toEqual(['required']);
    expect(await codes({ shippingAddress: null, requiresShipping: false })).toEqual([]);
    const pickUp = { shippingAddress: { country: 'FR' }, requiresShipping: false };
    expect(await codes(pickUp, { countries: ['US'] })).toEqual([]);
  });

  it('has each missing member pointed at', async () => {
    const findings = await judge({ shippingAddress: {} });
    expect(findings.map(({ code, pointer }) => [code, pointer])).toEqual(
      ['street', 'city', 'country'].map((m) => [`address.${m}_required`, `#/shippingAddress/${m}`]),
    );
  });

  it.each([
    [{ country: 'US', region: 'AE', city: 'APO', zip: '09012' }, []],
    [{ country: 'US', region: 'Guam', zip: '96910' }, []],
    [{ country: 'US', region: 'Washington, D.C.', zip: '20500' }, []],
    [{ country: 'US', region: 'New England', zip: '90210' }, []],
    [{ country: 'US', zip: '00000' }, ['zip_invalid']],
    [{ country: 'CA', region: 'Québec', zip: 'V6B 1A1' }, ['region_mismatch']],
    [{ country: 'ES', region: 'Valencia', zip: '03001' }, []],
    [{ country: 'DE', region: 'Sachsen', zip: '80331' }, []],
    [{ country: 'IM', zip: 'GY1 1AA' }, ['zip_invalid']],
    [{ country: 'CN', region: 'Hong Kong' }, []],
    [{ country: 'CN', region: 'Taiwan', zip: '104' }, []],
    [{ country: 'CN', region: 'Beijing' }, ['zip_required']],
    [{ country: 'KR', zip: '135-080' }, ['zip_doubtful']],
    [{ country: 'KR', zip: '238880' }, ['zip_invalid']],
    [{ country: 'QA', city: undefined }, ['city_required']],
    [{ country: 'YY', zip: '1' }, ['unknown_country']],
    [{ country: 'constructor', zip: '1' }, ['unknown_country']],
  ])('%j gives %j', async (address, expected) => {
    expect(await codes(to(address))).toEqual(expected);
  });

  it.each([
    [{ country: 'US', zip: '9O21O' }, '90210'],
    [{ country: 'GB', zip: 'RH6 OHP' }, 'RH6 0HP'],
    [{ country: 'GB', zip: '0X1 2JD' }, 'OX1 2JD'],
    [{ country: 'CA', zip: 'KIA OB1' }, 'K1A 0B1'],
    [{ country: 'US', zip: '98109-123' }, '98109'],
    [{ country: 'US', zip: '98109123', region: 'WA' }, '98109'],
    [{ country: 'DE', zip: '10115 Berlin' }, '10115'],
    [{ country: 'NL', zip: '1012 AB Amsterdam' }, '1012 AB'],
    [{ country: 'AT', zip: '101' }, undefined],
    [{ country: 'US', zip: '123' }, undefined],
    [{ country: 'Untied States', zip: '90210' }, 'US'],
    [{ country: 'Atlantis' }, undefined],
  ])('%j is refused with the suggestion %s', async (address, suggestion) => {
    const findings = await judge(to(address));
    expect(findings.map((f) => [f.severity, f.suggestion])).toEqual([['reject', suggestion]]);
  });

  it.each([
    [{ country: 'US', zip: 'ABC' }, 'A US ZIP code has five digits, such as 95014.'],
    [{ country: 'CA', zip: '1' }, 'The postal code for Canada is written like H3Z 2Y7.'],
    [{ country: 'Congo' }, expect.stringMatching(/several countries. Send CD .* or CG /)],
  ])('%j is told the right form', async (address, detail) => {
    expect(await judge(to(address))).toMatchObject([{ detail }]);
  });

  it('must be in one of `countries`, which are read as an address would have them', async () => {
    expect(await codes({}, { countries: ['usa', 'Canada'] })).toEqual([]);
    expect(await codes({}, { countries: ['UK'] })).toEqual(['not_served']);
    expect(handler.options.safeParse({ countries: ['US', 'Narnia'] }).error?.issues).toMatchObject([
      { path: ['countries', 1], message: expect.stringContaining('Narnia') },
    ]);
  });

  it('is reported as a PO box, for a policy that cares', () => {
    const order = { requiresShipping: true, shippingAddress: { ...home, street2: 'PO Box 7' } };
    expect(handler.check(order, { options: { countries: null } })).toMatchObject([
      { code: 'address.po_box', pointer: '#/shippingAddress/street2' },
    ]);
  });

  it('is a PO box by the words of many posts, and not by a street name', () => {
    const boxes = ['P.O. Box 12', 'pobox 9', 'Box 44', 'Postfach 10 01', 'BP 123', 'Apartado 5'];
    const streets = ['12 Box Hill Road', 'Postfachweg 3', 'PSC 1234, Box 5678', '4 Hippo Box Lane'];
    expect([...boxes, ...streets].filter(isPoBox)).toEqual(boxes);
  });
});

describe('a billing address', () => {
  it.each([
    [{ zip: 'anything' }, []],
    [{ country: 'DE' }, []],
    [{ country: 'US', zip: '2134' }, [['address.zip_doubtful', 'warn']]],
    [{ country: 'Congo' }, [['address.unknown_country', 'warn']]],
    [{ country: 'US', zip: 'ABC' }, [['address.zip_invalid', 'reject']]],
    [{ country: 'Atlantis' }, [['address.unknown_country', 'reject']]],
  ])('%j gives %j', async (billingAddress, expected) => {
    const findings = await judge({ billingAddress }, { countries: ['US'] });
    expect(findings.map(({ code, severity }) => [code, severity])).toEqual(expected);
    for (const { pointer } of findings) expect(pointer).toMatch(/^#\/billingAddress\//);
  });
});

describe('a customer', () => {
  it.each([
    "o'neil@example.ie",
    'josé@exämple.de',
    '用户@例子.广告',
    'a@b.xn--p1ai',
    '"a b"@c.org',
  ])('may have the e-mail address %s', async (email) =>
    expect(await codes({ customer: { email } })).toEqual([]),
  );

  it.each([
    ['a@example', undefined],
    ['a@-example.com', undefined],
    ['a@example.c', undefined],
    ['a@b.com, c@d.com', undefined],
    [`${'a'.repeat(65)}@example.com`, undefined],
    ['a@example,com', 'a@example.com'],
    ['Shop <a@example.com>', 'a@example.com'],
  ])('may not have %s', async (email, suggestion) => {
    const findings = await judge({ customer: { email } });
    expect(findings.map((f) => [f.code, f.pointer, f.suggestion])).toEqual([
      ['address.email_invalid', '#/customer/email', suggestion],
    ]);
  });

  it("has a phone number read in either address's country", async () => {
    const customer = { phone: '020 7946 0958' };
    expect(await judge({ customer })).toMatchObject([{ pointer: '#/customer/phone' }]);
    expect(await codes({ customer, billingAddress: { country: 'GB' } })).toEqual([]);
    expect(await codes({ customer, shippingAddress: null, requiresShipping: false })).toEqual([]);
    expect(await codes({ customer: { phone: '+44 20 7946 0958' } })).toEqual([]);
    expect(await codes({ customer: { phone: '(207) 555-0143 ext. 2' } })).toEqual([]);
  });
});
