import fc from 'fast-check';
import { check } from '../../src/cli/check.command.js';
import { codesIn, startApp, tempFile } from '../support/app.js';

const CATALOG = 'sku,name,stock,price,active\nA,Mug,150,2.50,yes\nB,Tea,20,999,yes\nC,Pot,9,5,no';

const line = fc.record({
  sku: fc.constantFrom('A', 'A', 'a', 'B', 'C', 'Z'),
  qty: fc.constantFrom(1, 2, 3, 11, 0, 101),
  isUnderpriced: fc.constantFrom(false, false, false, true),
});
const order = fc.record({
  lines: fc.array(line, { minLength: 1, maxLength: 2 }),
  email: fc.constantFrom('a@example.com', 'b@example.com'),
  zip: fc.constantFrom('04101', '04101', '04101', 'none'),
});

it('gives the outcomes and codes that the service gives', async () => {
  const api = await startApp();
  await api.post('/products/import', CATALOG, { 'content-type': 'text/csv' });
  const live = { outcomes: { accepted: 0, review: 0, rejected: 0 }, byCode: {} };
  const rows = ['reference,createdAt,email,paymentMethod,street,city,zip,country,sku,qty,price'];

  for (const [index, { lines, email, zip }] of fc
    .sample(order, { seed: 11, numRuns: 80 })
    .entries()) {
    const items = lines.map(({ sku, qty, isUnderpriced }) => {
      return { sku, qty, price: isUnderpriced ? 1 : sku === 'B' ? 999 : 2.5 };
    });
    const { body } = await api.post('/orders', {
      items,
      totalAmount: items.reduce((sum, { qty, price }) => sum + qty * price, 0),
      paymentMethod: 'paypal',
      customer: { email },
      shippingAddress: { street: '1 Quay', city: 'Portland', zip, country: 'US' },
    });
    live.outcomes[body.outcome]++;
    for (const code of new Set(codesIn([...body.errors, ...body.warnings]))) {
      live.byCode[code] = (live.byCode[code] ?? 0) + 1;
    }
    const shared = `${index},${new Date().toISOString()},${email},paypal,1 Quay,Portland,${zip},US`;
    rows.push(...items.map(({ sku, qty, price }) => `${shared},${sku},${qty},${price}`));
  }

  let printed = '';
  const stdout = { isTTY: false, write: (text) => (printed += text) };
  const options = { catalog: tempFile('products.csv', CATALOG), json: true };
  await check([tempFile('orders.csv', rows.join('\n'))], options, { stdout, stderr: stdout });
  const { outcomes, byCode } = JSON.parse(printed);
  expect({ outcomes, byCode }).toEqual(live);
  expect(Object.keys(byCode)).toEqual(
    expect.arrayContaining(['fraud.velocity', 'inventory.insufficient_stock']),
  );
});
