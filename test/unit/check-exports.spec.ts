import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { file, folder, ordersIn, reportOf } from '../support/check.js';

const sample = (name) => `test/cases/files/${name}`;
const { orders } = JSON.parse(readFileSync(sample('expected.json'), 'utf8'));

it.each(orders)(
  'checks $file',
  async ({ file: name, totals, flags = [], catalog, without = [] }) => {
    const out = join(folder, 'out.csv');
    const map = flags.filter((flag) => flag !== '--map');
    const report = await reportOf(sample(name), { out, map, catalog: catalog && sample(catalog) });
    expect(report.unreadable).toEqual([]);
    expect(readFileSync(out, 'utf8').match(/[\d.]+(?=,USD,)/g)).toEqual(totals);
    expect(Object.keys(report.byCode).filter((code) => without.includes(code))).toEqual([]);
  },
);

it.each(['etsy-sold-items.csv', 'amazon-all-orders.txt', 'ebay-orders.csv', 'square-items.csv'])(
  'stops no order of %s for what the export leaves out',
  async (name) =>
    expect((await reportOf(sample(name))).outcomes).toEqual({
      accepted: 2,
      review: 0,
      rejected: 0,
    }),
);

it("reads Etsy's British words, its dates and its variations", async () => {
  const { bodies, times } =
    await ordersIn(`Sale Date,Item Name,Quantity,Price,Discount Amount,Delivery Discount,Order Delivery,Currency,Listing ID,Delivery Address1,Order ID,Variations
02/03/25,Print,1,10.00,1.50,7.00,0,GBP,9,1 Quay,1,"Size:A4,Personalisation:Tea, please"
02/03/25,Card,2,2.50,0,0,0,GBP,8,1 Quay,1,
02/04/25,Download,1,3.00,0.00,0.00,0,GBP,7,,2,`);
  expect(bodies).toMatchObject([
    { totalAmount: '13.50', requiresShipping: true },
    { totalAmount: '3.00', requiresShipping: false },
  ]);
  expect(bodies[0].items[0].options).toEqual({ Size: 'A4', Personalisation: 'Tea, please' });
  expect(times[0]).toMatch(/^2025-02-03/);
});

it("adds up Amazon's amounts, and passes over what was cancelled", async () => {
  const { bodies, notes } =
    await ordersIn(`amazon-order-id,order-status,sku,quantity,currency,item-price,item-tax,shipping-price,shipping-tax,gift-wrap-price,gift-wrap-tax,item-promotion-discount,ship-promotion-discount
1,Shipped,A,3,USD,10.00,0.80,5.00,0.40,2.00,0.10,1.00,5.00
1,Shipped,B,0,,,,,,,,,
2,Cancelled,A,1,USD,4.00,,,,,,,
3,Shipped,A,1,EUR,11.90,1.90,,,,,,`);
  expect(bodies).toMatchObject([
    {
      totalAmount: '12.30',
      taxAmount: '1.30',
      feeAmount: '2.00',
      items: [{ discountAmount: '1.00' }],
    },
    { totalAmount: '11.90', taxIncluded: true },
  ]);
  expect(notes).toContain('2 rows were passed over as cancelled');
});

it("takes eBay's own tax into the order only where the total holds it", async () => {
  const { bodies, faults } =
    await ordersIn(`Sales record number,Order number,Buyer email,Post to postcode,Item number,Item title,Custom label,Quantity,Sold for,Postage and packaging,eBay collected tax,Total price,Variation details
1,A,Invalid Request,2000,41,Mug,,2,AU $5.00,AU $3.00,AU $1.30,AU $14.30,[Colour:Red]
2,B,b@example.com,2000,41,Mug,,2,AU $5.00,AU $3.00,AU $1.30,AU $13.00,

2 record(s) downloaded,from 01-Mar-25 to 31-Mar-25
Seller ID : shop`);
  expect(faults).toEqual([]);
  expect(bodies.map(({ taxAmount, customer }) => [taxAmount, customer.email])).toEqual([
    ['1.30', undefined],
    [undefined, 'b@example.com'],
  ]);
  expect(bodies[0]).toMatchObject({
    currency: 'AUD',
    items: [{ sku: undefined, options: { Colour: 'Red' } }],
  });
});

it("checks Square's sales against its library", async () => {
  const path =
    file(`Date,Time,Item,Qty,Price Point Name,Modifiers Applied,Gross Sales,Discounts,Net Sales,Tax,Transaction ID,Event Type
2025-03-14,09:00:00,Latte,2.0,Small,,$8.00,-$0.80,$7.20,$0.50,T1,Payment
2025-03-14,09:00:00,Latte,1.0,Large,,$5.00,$0.00,$5.00,$0.35,T1,Payment
2025-03-14,10:00:00,Latte,-1.0,Large,,-$5.00,$0.00,-$5.00,-$0.35,T1,Refund
2025-03-14,11:00:00,Latte,1.0,Large,,$5.00,$0.00,$4.55,$0.45,T2,Payment`);
  const out = join(folder, 'out.csv');
  const { outcomes } = await reportOf(path, { out, catalog: sample('square-catalog.csv') });
  expect(outcomes).toEqual({ accepted: 2, review: 0, rejected: 0 });
  expect(readFileSync(out, 'utf8').match(/[\d.]+(?=,USD,)/g)).toEqual(['13.05', '5.00']);
});

it("lets Shopify's total say how a line's discount counts", async () => {
  const path =
    file(`Name,Total,Taxes,Discount Amount,Lineitem quantity,Lineitem name,Lineitem price,Lineitem discount,Lineitem requires shipping,Payment Method,Source
besides,7.00,0,1.00,1,Mug,10.00,2.00,true,Shop Pay,pos
within,7.00,1.17,3.00,1,Mug,10.00,2.00,true,Shop Pay,pos
deducted,10.00,0,0,1,Mug,10.00,2.00,true,Shop Pay,pos
wrong,5.55,0,3.00,1,Mug,10.00,2.00,true,Shop Pay,pos`);
  expect((await reportOf(path)).examples).toEqual({ 'payment.total_mismatch': ['wrong'] });
});

describe('every member of an order and a product', () => {
  it('is read from a table', async () => {
    const { bodies } = await ordersIn(
      `Order,Item,Qty,Price,Line discount,Size,Engraving,Surcharge,Rounding,Prepaid,Customer group,Customer since
1,Cloth,0.6,10.05,1,L,Ada,0.50,-0.03,2,trade,14 Mar 2024
1,Tip,1,1.50,,,,,,,,`,
      ['options.Text=Engraving'],
    );
    expect(bodies).toEqual([
      {
        reference: '1',
        items: [
          {
            name: 'Cloth',
            qty: 0.6,
            price: '10.05',
            discountAmount: '1.00',
            options: { Text: 'Ada', Size: 'L' },
          },
        ],
        feeAmount: '0.50',
        tipAmount: '1.50',
        roundingAmount: '-0.03',
        prepaidAmount: '2.00',
        totalAmount: '7.00',
        customer: { group: 'trade', createdAt: '2024-03-14T00:00:00.000Z' },
      },
    ]);
  });

  it('is judged as at the time of the order', async () => {
    const catalog = file(
      `sku,stock,price,salePrice,saleStarts,saleEnds,qtyStep,minQty,maxPerCustomer
CLOTH,0.3,10,,,,0.1,,
MUG,99,10,8,2025-03-01,2025-03-31,,2,5`,
      'products.csv',
    );
    const path = file(`order,date,email,sku,qty,price
a,2025-02-01,,CLOTH,0.1,10
b,2025-02-02,,CLOTH,0.2,10
sold out,2025-02-03,,CLOTH,0.1,10
early,2025-02-28,a@example.com,MUG,2,8
c,2025-03-31,a@example.com,MUG,3,8
few,2025-04-01,b@example.com,MUG,1,10
greedy,2025-04-02,A@example.com,MUG,3,10
d,2025-04-03,a@example.com,MUG,2,10`);
    const skip = ['AddressValidation', 'PaymentValidation'];
    expect((await reportOf(path, { catalog, skip })).examples).toEqual({
      'inventory.insufficient_stock': ['sold out'],
      'inventory.price_mismatch': ['early'],
      'inventory.min_quantity': ['few'],
      'inventory.customer_limit': ['greedy'],
    });
  });
});
