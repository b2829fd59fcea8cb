import addresses from '../cases/addresses.json';
import chain from '../cases/chain.json';
import checkoutOptions from '../cases/checkout-options.json';
import checkout from '../cases/checkout.json';
import money from '../cases/money.json';
import slips from '../cases/slips.json';
import { anOrder, codesIn, putProducts, startApp, tempFile } from '../support/app.js';

describe.each([
  ['the chain', chain],
  ['money', money],
  ['a checkout', checkout],
  ['a checkout, with the options for it', checkoutOptions],
  ['addresses', addresses],
  ['slips', slips],
])('%s', (_name, { policy, products = {}, cases }) => {
  let api;

  beforeAll(async () => {
    const POLICY_FILE = policy && tempFile('policy.json', JSON.stringify(policy));
    api = await startApp({ settings: { POLICY_FILE } });
    await putProducts(api);
    await putProducts(api, products);
  });

  it.each(cases)('$name', async (expected) => {
    const { status, body } = await api.post('/orders', expected.raw ?? anOrder(expected.order));
    const { errors = [], warnings = [] } = body;

    expect({ status, errors }).toMatchObject({ status: expected.status });
    expect(codesIn(errors)).toEqual(expect.arrayContaining(expected.errors ?? []));
    expect(codesIn(warnings)).toEqual(expect.arrayContaining(expected.warnings ?? []));
    expect(errors.map(({ pointer }) => pointer)).toEqual(
      expect.arrayContaining(expected.pointers ?? []),
    );
    for (const code of expected.without ?? [])
      expect(codesIn([...errors, ...warnings])).not.toContain(code);
    for (const [path, value] of Object.entries(expected.stored ?? {}))
      expect(body).toHaveProperty(path, value);
  });
});
