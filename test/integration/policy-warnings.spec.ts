import { Log } from '../../src/observability/log.js';
import { putProducts, startApp, tempFile } from '../support/app.js';

const BUILT_IN = ['InventoryCheck', 'PaymentValidation', 'FraudDetection', 'AddressValidation'];
const builtIn = BUILT_IN.map((handler) => ({ handler }));
const rulesOn = (...conditions) => ({
  handler: 'CustomRules',
  options: { rules: conditions.map((when) => ({ code: 'custom.no', detail: 'No.', when })) },
});

let api;

beforeAll(async () => {
  api = await startApp();
  await putProducts(api);
});

beforeEach(() => api.put('/policy', {}));

/** Checks the policy and then publishes it, which must warn alike. */
async function warningsOf(policy) {
  const checked = await api.post('/policy/validate', policy);
  const published = await api.put('/policy', policy);
  expect([checked.status, published.status]).toEqual([200, 200]);
  expect(published.body.warnings).toEqual(checked.body.warnings);
  return checked.body.warnings;
}

it('has none for the default, nor for the live policy published again', async () => {
  expect(await warningsOf({})).toEqual([]);
  const chain = [...builtIn, { ...rulesOn('order.totalAmount > 5'), onError: 'review' }];
  expect(await warningsOf({ chain, severities: { 'address.po_box': 'warn' } })).toEqual([]);
  expect(await warningsOf((await api.get('/policy')).body.policy)).toEqual([]);
});

it('names each built-in handler that the chain leaves out', async () => {
  expect(await warningsOf({ chain: [rulesOn('order.totalAmount > 5')] })).toEqual(
    BUILT_IN.map((name) => ({ pointer: '#/chain', detail: expect.stringContaining(name) })),
  );
});

it('names what the live version sets and the new one leaves to its default', async () => {
  await api.put('/policy', {
    currencies: ['USD'],
    severities: { 'address.po_box': 'reject', 'fraud.velocity': 'reject' },
    chain: [
      rulesOn('order.totalAmount > 5'),
      { handler: 'FraudDetection', onError: 'review', stopOnFailure: false },
      { handler: 'InventoryCheck', options: { maxQuantity: 5 } },
    ],
  });
  const warnings = await warningsOf({ severities: { 'fraud.velocity': 'warn' } });
  expect(Object.fromEntries(warnings.map(({ pointer, detail }) => [pointer, detail]))).toEqual({
    '#/currencies': expect.stringContaining('["USD"]'),
    '#/severities/address.po_box': expect.stringContaining('"reject"'),
    '#/chain': expect.stringContaining('CustomRules'),
    '#/chain/2/onError': expect.stringContaining('"review"'),
    '#/chain/0/options/maxQuantity':
      'maxQuantity of InventoryCheck is 5 in the live version. Left out, it falls back to its default, 100.',
  });
});

it('takes a default that is written out as meant', async () => {
  const limited = (maxQuantity) => ({
    chain: [{ handler: 'InventoryCheck', options: { maxQuantity } }, ...builtIn.slice(1)],
  });
  await api.put('/policy', limited(5));
  expect(await warningsOf(limited(100))).toEqual([]);
});

it('points at each condition that can never be true, in a link or a rule', async () => {
  const rules = rulesOn(
    'order.shippingAddress.country == "UK"',
    '!has(order.billingAddress)',
    String.raw`order.items.exists(i, i.sku in ["cap-s", "CAP-L", "\x00"])`,
  );
  const chain = [...builtIn, { ...rules, when: 'order.paymentMethod == "PayPal"' }];
  expect(await warningsOf({ chain })).toMatchObject([
    { pointer: '#/chain/4/when', suggestion: 'paypal' },
    { pointer: '#/chain/4/options/rules/0/when', suggestion: 'GB' },
    { pointer: '#/chain/4/options/rules/1/when' },
    { pointer: '#/chain/4/options/rules/2/when', suggestion: 'CAP-S' },
  ]);
});

it('logs those of POLICY_FILE at the start', async () => {
  const warn = jest.spyOn(Log.prototype, 'warn');
  const POLICY_FILE = tempFile('policy.json', JSON.stringify({ chain: builtIn.slice(1) }));
  await startApp({ settings: { POLICY_FILE } });
  expect(warn).toHaveBeenCalledWith(
    expect.stringMatching(/^POLICY_FILE #\/chain: .*InventoryCheck/),
  );
  warn.mockRestore();
});
