import { normalizeAddress } from '../../src/domain/address/normalize-address.js';
import { AddressValidationHandler } from '../../src/handlers/address/address-validation.handler.js';
import { FraudDetectionHandler } from '../../src/handlers/fraud/fraud-detection.handler.js';
import { testHandler } from '../../src/handlers/testing.js';

const at = (address) => normalizeAddress({ street: '1 Example Road', city: 'Example', ...address });
const codesOf = async (handler, order, options) =>
  (await testHandler(handler, order, { options })).map(({ code }) => code);
const fraudCodes = (order, ...blockedCountries) =>
  codesOf(new FraudDetectionHandler(), order, { blockedCountries });
const isBlocked = async (address, place) =>
  (await fraudCodes({ shippingAddress: at(address) }, place)).includes('fraud.blocked_country');
async function isServed(address, ...countries) {
  const order = { shippingAddress: at(address) };
  const codes = await codesOf(new AddressValidationHandler(), order, { countries });
  return !codes.includes('address.not_served');
}

describe.each([
  ['PR', { country: 'US', region: 'PR', zip: '00901' }],
  ['PR', { country: 'USA', zip: '00901-1234' }],
  ['PR', { country: 'US', region: 'puerto rico', zip: '901' }],
  ['GU', { country: 'US', region: 'US-GU' }],
  ['VI', { country: 'US', region: 'U.S. Virgin Islands' }],
  ['JE', { country: 'UK', zip: 'je23ab' }],
  ['RE', { country: 'FR', zip: '97400' }],
  ['MF', { country: 'FR', zip: '97150' }],
  ['AX', { country: 'FI', zip: 'AX-22100' }],
  ['HK', { country: 'CN', region: 'Hong Kong', zip: '999077' }],
  ['CW', { country: 'NL', region: 'Curacao' }],
  ['IC', { country: 'IC', zip: '38580' }],
  ['Canary Islands', { country: 'ES', zip: '35001' }],
  ['EA', { country: 'ea', zip: '51001' }],
  ['XI', { country: 'XI', zip: 'BT1 5GS' }],
])('%s, given as %j', (territory, address) => {
  it('is blocked and served under its own code, and under its country', async () => {
    for (const place of [territory, at(address).country]) {
      expect([await isBlocked(address, place), await isServed(address, place)]).toEqual([
        true,
        true,
      ]);
    }
  });
});

it.each([
  ['PR', { country: 'US', region: 'ME', zip: '04101' }],
  ['PR', { country: 'BR', region: 'PR', zip: '80010-000' }],
  ['VA', { country: 'IT', region: 'VA', zip: '21100' }],
  ['GP', { country: 'FR', zip: '97150' }],
  ['IC', { country: 'ES', region: 'Madrid', zip: '28001' }],
  ['Northern Ireland', { country: 'GB', zip: 'B1 1AA' }],
  ['US', { country: 'PR', zip: '00901' }],
])('%s does not hold %j', async (place, address) => {
  expect([await isBlocked(address, place), await isServed(address, place)]).toEqual([false, false]);
});

it('lets a region that the postcode belies block an order, but not make it served', async () => {
  const address = { country: 'US', region: 'PR', zip: '10001' };
  expect([await isBlocked(address, 'PR'), await isServed(address, 'PR')]).toEqual([true, false]);
});

it('sees one country in two ways of giving a territory', async () => {
  const shippingAddress = at({ country: 'US', region: 'PR', zip: '00901' });
  const billedTo = (country) => fraudCodes({ shippingAddress, billingAddress: { country } });
  expect(await billedTo('PR')).toEqual([]);
  expect(await billedTo('GU')).toEqual(['fraud.country_mismatch']);
});

it.each([
  ['IC', 'ES'],
  ['EA', 'ES'],
  ['xi', 'GB'],
])("stores the carriers' code %s as %s", (country, stored) => {
  expect(at({ country }).country).toBe(stored);
});
