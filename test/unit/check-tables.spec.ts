import fc from 'fast-check';
import { AMOUNTS, CHARGES } from '../../src/domain/amounts.js';
import { byLine } from '../../src/check/order-members.js';
import { file, ordersIn, reportOf, run } from '../support/check.js';

const LINES_ONLY = { skip: ['AddressValidation', 'PaymentValidation'] };

describe("a line's total", () => {
  it('is not multiplied by the quantity again', async () => {
    const lines = fc.sample(fc.tuple(fc.integer({ min: 1, max: 5000 }), fc.nat(10_000_000)), {
      seed: 5,
      numRuns: 300,
    });
    const totals = lines.map(([, cents]) => (cents / 100).toFixed(2));
    const rows = lines.map(([qty], n) => `${n},A,${qty},${totals[n]}`);
    expect((await ordersIn(`Order,SKU,Qty,Line total\n${rows.join('\n')}`)).totals).toEqual(totals);
  });

  it('yields to a price, unless it is mapped', async () => {
    const table = 'Order,SKU,Qty,Price,Line total\n1,A,2,5,9';
    expect((await ordersIn(table)).totals).toEqual(['10.00']);
    expect((await ordersIn(table, ['lineTotal=Line total'])).totals).toEqual(['9.00']);
  });

  it('is offered by a refusal, which lists every header', async () => {
    const others = Array.from({ length: 120 }, (_, n) => `Extra ${n}`).join();
    const { code, stderr } = await run(file(`Order,SKU,Qty,Sales,${others}\n1,A,2,10`));
    expect(code).toBe(2);
    expect(stderr).toMatch(
      /price=Column if it is one unit's, --map lineTotal=.*"Sales".*"Extra 119"/,
    );
  });
});

describe('an amount that may be the line’s or the order’s', () => {
  const HEADER = 'Order,SKU,Qty,Price,Tax';

  it('counts once where it is repeated, and the report names the flag', async () => {
    const table = `${HEADER}\n1,A,1,8,0.62\n1,B,1,8,0.62`;
    expect(await ordersIn(table)).toMatchObject({
      totals: ['16.62'],
      notes: expect.stringMatching(/cannot tell.*--map lineTax=Tax/),
    });
    for (const [member, total] of [
      ['lineTax', '17.24'],
      ['taxAmount', '16.62'],
    ]) {
      const { totals, notes } = await ordersIn(table, [`${member}=Tax`]);
      expect(totals).toEqual([total]);
      expect(notes).not.toMatch(/cannot tell/);
    }
  });

  it('is settled by the total', async () => {
    const rows = ['1,A,1,8,0.62,17.24', '1,B,1,8,0.62,17.24', '2,A,1,8,1,13', '2,B,1,4,1,13'];
    const { bodies } = await ordersIn(`${HEADER},Order total\n${rows.join('\n')}`);
    expect(bodies.map(({ taxAmount }) => taxAmount)).toEqual(['1.24', '1.00']);
  });

  it("stays the order's when one order's rows differ, and that order is not judged", async () => {
    const rows = ['1,A,1,8,1', '1,B,1,4,1', '2,A,1,8,1', '2,B,1,4,2'];
    const { totals, faults } = await ordersIn(`${HEADER}\n${rows.join('\n')}`);
    expect(totals[0]).toBe('13.00');
    expect(faults).toEqual([
      { row: 5, column: 'Tax', detail: expect.stringContaining('--map lineTax=Tax') },
    ]);
  });

  it('is not the total, if it is called "Total" and differs by line', async () => {
    const { totals, faults } = await ordersIn('Order,SKU,Qty,Price,Total\n1,A,2,8,16\n1,B,1,4,4');
    expect({ totals, faults }).toEqual({ totals: ['20.00'], faults: [] });
  });

  it('is not a rate, and is not counted twice', async () => {
    expect((await ordersIn('Order,SKU,Qty,Price,Tax %\n1,A,1,8,20')).totals).toEqual(['8.00']);
    const both = 'Order,SKU,Qty,Price,Item tax,Order tax\n1,A,1,8,1,3\n1,B,1,4,2,3';
    expect((await ordersIn(both)).totals).toEqual(['15.00']);
  });
});

it.each(AMOUNTS)('reads %s under its own name, and through --map', async (name) => {
  expect((await ordersIn(`sku,qty,price,${name}\nA,1,5,2`)).bodies[0][name]).toBe('2.00');
  expect((await ordersIn('sku,qty,price,X\nA,1,5,2', [`${name}=X`])).bodies[0][name]).toBe('2.00');
});

it.each(CHARGES.filter((name) => name !== 'discountAmount'))('adds up %s by line', async (name) => {
  const { bodies } = await ordersIn('order,sku,qty,price,X\n1,A,1,5,2\n1,B,1,5,2', [
    `${byLine(name)}=X`,
  ]);
  expect(bodies[0][name]).toBe('4.00');
});

it('passes over subtotals and footers, but not a row that is cut short', async () => {
  const { totals, faults } = await ordersIn(`Order,Item,Qty,Price,Shipping
1,Mug,2,5,
1,Tea,1,3,
1,Subtotal,3,13,4
1 Total,,3,13,4
2,Mug,1,5,
3
,,4,18,4
Report generated on 1 May 2025`);
  expect(totals.slice(0, 2)).toEqual(['17.00', '5.00']);
  expect(totals).toHaveLength(3);
  expect(faults.map(({ row }) => row)).toEqual([7, 7]);
});

it('prefers the specific header, and joins a date with its time', async () => {
  const { bodies, times } = await ordersIn(
    'Date,Time,Region,State,Product ID,Seller SKU,Description,Qty,Price\n2025-03-14,2:05 PM,East,ME,7,A,Mug,1,5',
  );
  expect(bodies[0]).toMatchObject({ items: [{ sku: 'A' }], shippingAddress: { region: 'ME' } });
  expect(times).toEqual(['2025-03-14T14:05:00.000Z']);
});

describe('the report', () => {
  it('says which column was read as what, and names all the others', async () => {
    const others = Array.from({ length: 40 }, (_, n) => `Extra ${n}`);
    const path = file(`Item,Quantity,Unit price,${others.join()}\nMug,1,5`);
    expect((await reportOf(path)).columns).toEqual([
      { header: 'Item', member: 'name' },
      { header: 'Quantity', member: 'qty' },
      { header: 'Unit price', member: 'price' },
      ...others.map((header) => ({ header, member: null })),
    ]);
    expect((await run(path)).stdout).toMatch(
      /name=Item qty=Quantity price="Unit price".*"Extra 39"/s,
    );
  });

  it('names the values behind a code', async () => {
    const rows = [
      'A,1,5,CAD,Klarna',
      'A,1,5,CAD,Klarna',
      'A,1,5,USD,__proto__',
      'A,1,5,USD,paypal',
    ];
    const path = file(`sku,qty,price,currency,payment\n${rows.join('\n')}`);
    const { stdout } = await run(path, { skip: ['AddressValidation'] });
    expect(stdout).toContain('payment.unsupported_currency: CAD in 2 orders\n');
    expect(stdout).toContain('payment.method_not_accepted: Klarna in 2 orders, __proto__ in 1\n');
  });
});

it("takes a catalogue's prices to be in the currency of most orders", async () => {
  const catalog = file('sku,name,price\nA,Mug,5', 'products.csv');
  const path = file('sku,qty,price,currency\nA,1,5,GBP\nA,1,6,GBP');
  const { byCode } = await reportOf(path, { ...LINES_ONLY, catalog });
  expect(byCode).toEqual({ 'inventory.price_mismatch': 1 });
});
