import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { file, folder, reportOf, run } from '../support/check.js';
import { workbook } from '../support/workbook.js';

const LINES_ONLY = { skip: ['AddressValidation', 'PaymentValidation'] };
const HEADER = 'reference,sku,qty,price\n';

it('prints for the example what the manual shows', async () => {
  const { code, stdout, stderr } = await run('examples/orders.csv');
  expect({ code, stderr }).toEqual({ code: 1, stderr: '' });
  expect(stdout).toMatch(/^10 orders: 5 accepted \(50.0%\), 1 review/);
  expect(readFileSync('README.md', 'utf8')).toContain(stdout);
});

it('draws a progress bar on a terminal, and wipes it', async () => {
  const { stderr } = await run('examples/orders.csv', {}, true);
  expect(stderr).toContain('░');
  expect(stderr.endsWith('\r\x1b[K')).toBe(true);
});

describe('a table', () => {
  it('joins the rows of an order wherever they stand, and sums its total', async () => {
    const out = join(folder, 'out.csv');
    const path = file(`${HEADER}1,A,60,0.333\n2,A,1,5\n1,a,41,0.333`);
    const report = await reportOf(path, { ...LINES_ONLY, out });
    expect(report).toMatchObject({ total: 2, byCode: { 'inventory.max_quantity': 1 } });
    expect(report.notes.join()).toMatch(/lines' sum/);
    expect(readFileSync(out, 'utf8')).toContain(',33.63,USD,');
  });

  it('says what to skip, and exits with 0 once all are accepted', async () => {
    const path = file(`${HEADER}1,A,1,5`);
    expect((await run(path)).stdout).toMatch(/--skip AddressValidation.*--skip PaymentValidation/s);
    expect((await run(path, LINES_ONLY)).code).toBe(0);
  });

  it('reports unreadable rows, judges no part of their orders, and goes on', async () => {
    const rows = ['1,A,1,5', '1,B,two,5', '2,A,1,', '3,"A,1,5', '4,,1,5', '5,A,1,5'];
    const path = file(HEADER + rows.join('\n'));
    const { total, unreadable } = await reportOf(path, LINES_ONLY);
    expect(total).toBe(1);
    expect(unreadable.map(({ row, column }) => [row, column])).toEqual([
      [3, 'qty'],
      [4, 'price'],
      [5, null],
      [6, 'sku'],
    ]);
    expect((await run(path, LINES_ONLY)).code).toBe(1);
  });

  it('takes --map and --set', async () => {
    const path = file('Nr;Ware;Menge;Preis;PLZ\n1;Tasse;2;1.234,50 €;123');
    const map = [
      'reference=Nr',
      'name=Ware',
      'qty=Menge',
      'price=preis',
      'shippingAddress.zip=PLZ',
    ];
    const set = ['street=A 1', 'city=Ulm', 'country=DE'].map((pair) => `shippingAddress.${pair}`);
    const { byCode } = await reportOf(path, { map, set: [...set, 'paymentMethod=paypal'] });
    expect(byCode).toEqual({ 'address.zip_invalid': 1 });
  });

  it('counts velocity by time and not by row, and tallies labels', async () => {
    const policy = file(
      'chain: [{handler: FraudDetection, options: {velocity: [{by: customer, window: 1h, max: 1}]}}]',
      'policy.yaml',
    );
    const at = (days) => ({ attributes: 's="1"', xml: `<v>${days}</v>` });
    const rows = [
      ['Order ID', 'Item', 'Quantity', 'Price', 'Date', 'Customer ID', 'Label'],
      ['late', 'A', 1, 5, at(45000.52), '7.0', 'fraud'],
      ['early', 'A', 1, 5, at(45000.5), 7, 'legitimate'],
      ['next day', 'A', 1, 5, at(45001.5), 7, ''],
    ];
    expect(await reportOf(file(workbook([rows]), 'orders.xlsx'), { policy })).toMatchObject({
      examples: { 'fraud.velocity': ['late'] },
      labels: { fraud: { total: 1, stopped: 1 }, legitimate: { total: 1, stopped: 0 } },
    });
  });

  it('settles the dates of a folder together, and judges a reference once', async () => {
    const first = file('reference,sku,qty,price,date\n1,A,1,5,01/12/2010', 'day1.csv');
    expect((await run(first)).stderr).toMatch(/row 2, column "date": "01\/12\/2010" is ambiguous/);
    expect((await run(first, { ...LINES_ONLY, dates: 'dmy' })).code).toBe(0);
    file('reference,sku,qty,price,date\n1,A,1,5,13/12/2010\n2,A,1,5,13/12/2010', 'day2.csv');
    expect(await reportOf(folder, LINES_ONLY)).toMatchObject({
      total: 2,
      unreadable: [{ row: 2, detail: 'An earlier order has the reference "1".' }],
    });
  });

  it("reads Shopify's export, against its catalogue", async () => {
    const catalog = file(
      'Handle,Title,Option1 Value,Variant SKU,Variant Inventory Qty,Variant Price\ncap,Cap,Red,,1,10\ncap,,Blue,C-B,5,10',
      'products.csv',
    );
    const path =
      file(`Name,Email,Currency,Shipping,Taxes,Total,Discount Amount,Created at,Lineitem quantity,Lineitem name,Lineitem price,Lineitem sku,Lineitem requires shipping,Shipping Street,Shipping Address1,Shipping City,Shipping Zip,Shipping Country,Payment Method
#1003,c@example.com,USD,0.00,0.00,10.00,0.00,2025-01-03 10:00:00 -0500,1,Cap - Red,10.00,,false,,,,,,Shopify Payments
#1002,b@example.com,USD,0.00,1.67,10.00,0.00,2025-01-02 10:00:00 -0500,1,Cap - Blue,10.00,C-B,false,,,,,,PayPal Express Checkout
#1001,a@example.com,USD,5.00,1.00,24.00,2.00,2025-01-01 10:00:00 -0500,1,Cap - Red,10.00,,true,"1 Quay, 2",1 Quay,Portland,'04101,US,Shopify Payments
#1001,a@example.com,,,,,,2025-01-01 10:00:00 -0500,1,Cap - Blue,10.00,C-B,false,,,,,,`);
    const { total, examples } = await reportOf(path, { catalog });
    expect({ total, examples }).toEqual({
      total: 3,
      examples: { 'inventory.insufficient_stock': ['#1003'] },
    });
  });

  it("reads WooCommerce's export", async () => {
    const order =
      '7,2025-01-01 10:00,a@example.com,1 Quay,Portland,ME,04101,US,Direct bank transfer';
    const path =
      file(`Order Number,Order Date,Email (Billing),Address 1&2 (Shipping),City (Shipping),State Code (Shipping),Postcode (Shipping),Country Code (Shipping),Payment Method Title,Cart Discount Amount,Order Shipping Amount,Order Total Amount,Order Total Tax Amount,SKU,Item #,Item Name,Quantity (- Refund),Item Cost,Discount Amount
${order},3,5,28,1,A,1,Mug,2,10,1
${order},3,5,28,1,B,2,Tea,1,5,2`);
    expect(await reportOf(path)).toMatchObject({ total: 1, outcomes: { accepted: 1 } });
  });

  it("takes WooCommerce's Item Cost as discounted where the total shows it", async () => {
    const path =
      file(`Order Number,Payment Method Title,Cart Discount Amount,Order Total Amount,SKU,Quantity,Item Cost
1,Apple Pay (Stripe),4,36,A,2,18
2,Debit & Credit Cards,4,30,A,2,18`);
    const { examples } = await reportOf(path, { skip: ['AddressValidation'] });
    expect(examples).toEqual({ 'payment.total_mismatch': ['2'] });
  });

  it("takes Item and not the customer's Name for the product, and says what it left", async () => {
    const path = file('Order ID,Name,Item,Qty,Price,Discount\n1,Ann,Mug,1,5,1\n1,Ann,Tea,1,5,1');
    const { outcomes, notes } = await reportOf(path, LINES_ONLY);
    expect(outcomes.accepted).toBe(1);
    expect(notes).toContain('These columns were not read: "Name", "Discount". See --map.');
  });
});

it('reads JSON and JSON Lines', async () => {
  const order = {
    items: [{ sku: 'A', qty: 1, price: 5 }],
    totalAmount: 5,
    createdAt: '2025-01-01',
  };
  const list = file(JSON.stringify([order, { ...order, totl: 1 }]), 'a.json');
  expect(await reportOf(list, LINES_ONLY)).toMatchObject({
    outcomes: { accepted: 1 },
    unreadable: [{ row: 2, column: '#/totl' }],
  });
  const lines = file(`{"cut\n${JSON.stringify(order)}\n\n{}\n`, 'a.jsonl');
  expect(await reportOf(lines, LINES_ONLY)).toMatchObject({
    outcomes: { accepted: 1, rejected: 1 },
    unreadable: [{ row: 1 }],
  });
});

it("keeps users' text from becoming a formula or steering the terminal", async () => {
  const out = join(folder, 'out.csv');
  const path = file(`${HEADER}"=1+1;@x",A,0,5\n\x1b[2J,A,0,5`);
  expect((await run(path, { out })).stdout).not.toContain('\x1b');
  expect(readFileSync(out, 'utf8').split('\r\n')[1]).toMatch(/^"'=1\+1;'@x",rejected,/);
});

it.each([
  [`${HEADER}1,A,1,"1,250"`, {}, /row 2, column "price": "1,250" is ambiguous/],
  ['sku,price\nA,1', {}, /--map qty=Column/],
  [HEADER, {}, /no orders/],
  [HEADER, { map: ['qty=Menge'] }, /no column "Menge"/],
  [HEADER, { map: ['prize=X'] }, /Did you mean "price"/],
  [HEADER, { skip: ['Address'] }, /Did you mean "AddressValidation"/],
  [HEADER, { policy: 'none.yaml' }, /--policy cannot be read/],
  [HEADER, { catalog: 'none.csv' }, /none.csv: no such file/],
])('exits with 2 and one line when it cannot run (%#)', async (content, options, message) => {
  const { code, stdout, stderr } = await run(file(content), options);
  expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
  expect(stderr).toMatch(message);
  expect(stderr.trimEnd().split('\n')).toHaveLength(1);
});

it('does not overwrite what it reads', async () => {
  const path = file(`${HEADER}1,A,1,5`);
  expect((await run(path, { out: path })).stderr).toMatch(/would overwrite/);
});
