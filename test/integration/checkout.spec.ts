import { anOrder, codesIn, putProducts, startApp } from '../support/app.js';

let api;
const place = (members) => api.post('/orders', anOrder(members));
const mug = { sku: 'MUG-1', price: 12.5, qty: 1 };
const publicOf = ({ errors, warnings }) =>
  Object.fromEntries([...errors, ...warnings].map((finding) => [finding.code, finding.public]));

beforeAll(async () => {
  api = await startApp();
  await putProducts(api);
});

describe("a checkout's order", () => {
  it.each([
    [{ items: [{ ...mug, discountAmount: '10%' }] }, '#/items/0/discountAmount'],
    [{ items: [{ ...mug, options: { size: 9 } }] }, '#/items/0/options/size'],
    [{ items: [{ ...mug, options: { ...Array(21).fill('x') } }] }, '#/items/0/options'],
    [{ tipAmount: 1e12 }, '#/tipAmount'],
    [{ payWithin: '721h' }, '#/payWithin'],
    [{ payWithin: 30 }, '#/payWithin'],
    [{ customer: { createdAt: '2026-02-30' } }, '#/customer/createdAt'],
    [{ customer: { createdAt: '2026-02-03T25:00Z' } }, '#/customer/createdAt'],
  ])('is unreadable with %j', async (members, pointer) => {
    const { status, body } = await place(members);

    expect([status, body.errors]).toMatchObject([400, [{ pointer }]]);
  });

  it('is stored in its normal form', async () => {
    const { body } = await place({
      items: [
        { ...mug, qty: 0.1 * 3 * 10, discountAmount: 12.5, options: { text: 'Ada', font: null } },
      ],
      customer: { group: 7, createdAt: '2026-01-31T10:30+01:00', ip: '[2001:db8::1]:443' },
    });

    expect(body.items).toMatchObject([{ qty: 3, discountAmount: '12.50' }]);
    expect(body.items[0].options).toEqual({ text: 'Ada' });
    expect(body.customer).toEqual({
      group: '7',
      createdAt: '2026-01-31T09:30:00.000Z',
      ip: '2001:db8::1',
    });
  });

  it('shows halves of a cent so that they add up', async () => {
    const { body } = await place({ shippingAmount: 1.005, taxAmount: 2.005, totalAmount: 28.01 });

    expect(body).toMatchObject({ shippingAmount: '1.00', taxAmount: '2.01', totalAmount: '28.01' });
  });

  it.each([
    [{ name: 'Enamel mug, red' }, { name: 'Enamel mug, blue' }, []],
    [{ name: 'ENAMEL MUG', options: {} }, { discountAmount: 0 }, ['fraud.duplicate_items']],
    [{ options: { a: '1', b: '2' } }, { options: { b: '2', a: '1' } }, ['fraud.duplicate_items']],
  ])('with the lines %j and %j has %j', async (one, another, codes) => {
    const { body } = await place({
      items: [
        { ...mug, ...one },
        { ...mug, ...another },
      ],
    });

    expect(codesIn(body.errors)).toEqual(codes);
  });

  it("loses its lines' options to erasure, and keeps their amounts and what is public", async () => {
    const items = [{ ...mug, qty: 3, discountAmount: 12.5, options: { text: 'For Ada' } }];
    const { body: placed } = await place({ items, customer: { id: 'ada', ip: 'unknown' } });
    await api.post(`/orders/${placed.id}/fulfill`);

    await api.post('/customers/erase', { id: 'ada' });

    const [order, decision] = [
      await api.get(`/orders/${placed.id}`),
      await api.get(`/decisions/${placed.decisionId}`),
    ];
    expect(order.text + decision.text).not.toContain('For Ada');
    expect(order.body.items).toMatchObject([{ discountAmount: '12.50' }]);
    expect(publicOf(order.body)).toEqual({ 'fraud.ip_unreadable': false });
  });
});

describe('an IP address', () => {
  it.each(['x'.repeat(5000), '\0', '\ud800', '203.0.113.999'])('costs no sale (%#)', async (ip) => {
    const { status, body } = await place({ customer: { ip } });

    expect([status, ...codesIn(body.warnings)]).toEqual([201, 'fraud.ip_unreadable']);
    expect(body.customer).toEqual({ ipUnreadable: true });
  });

  it('that is local is not counted, and can still be blocked', async () => {
    const payWith = (card, ip) =>
      place({ payment: { fingerprint: `${ip} ${card}` }, customer: { ip } });
    const statuses = [];
    for (let card = 0; card < 7; card++)
      statuses.push([
        (await payWith(card, '10.0.0.1')).status,
        (await payWith(card, '203.0.113.9:80')).status,
      ]);
    expect(statuses.at(-1)).toEqual([201, 422]);

    await api.post('/lists/block', { kind: 'ip', value: '10.0.0.0/8' });

    expect(codesIn((await payWith(0, '10.0.0.1')).body.errors)).toEqual(['fraud.blocklisted']);
  });
});

describe('public', () => {
  const faulty = anOrder({
    items: [mug, mug],
    totalAmount: 1,
    payment: { cvvResult: 'fail' },
    shippingAddress: { street: '12 Harbor St', city: 'Portland', zip: '4', country: 'US' },
  });
  const expected = {
    'payment.total_mismatch': true,
    'payment.cvv_failed': false,
    'fraud.duplicate_items': false,
    'address.zip_invalid': true,
  };

  it('is true of what the shopper can mend', async () => {
    expect(publicOf((await api.post('/orders', faulty)).body)).toEqual(expected);
  });

  it('is shown on findings that were stored without it', async () => {
    const headers = { 'idempotency-key': 'older' };
    const { decisionId } = (await api.post('/orders', faulty, headers)).body;
    const { id } = (await place({ items: [mug, mug] })).body;
    for (const table of ['decisions', 'orders'])
      await api.sql(
        `UPDATE ordergate.${table} SET verdict = regexp_replace(verdict::text, ', ?"public": ?(true|false)', '', 'g')::json`,
      );
    expect(JSON.stringify(await api.sql('SELECT verdict FROM ordergate.decisions'))).not.toContain(
      '"public"',
    );

    expect(publicOf((await api.get(`/decisions/${decisionId}`)).body)).toEqual(expected);
    expect(publicOf((await api.post('/orders', faulty, headers)).body)).toEqual(expected);
    expect(publicOf((await api.get(`/orders/${id}`)).body)).toEqual({
      'fraud.duplicate_items': false,
    });
    expect((await api.get('/orders?status=review')).body.data[0].errors[0].public).toBe(false);
  });
});

it('judges under a policy that was stored without the options for prices and free orders', async () => {
  await api.sql(`UPDATE ordergate.policies SET policy =
    (policy::jsonb #- '{chain,0,options,priceTolerance}' #- '{chain,1,options,allowFree}')::json`);
  const restarted = await startApp({ settings: { DATABASE_URL: api.databaseUrl } });

  const { body } = await restarted.post(
    '/orders',
    anOrder({ items: [{ ...mug, price: 0 }], totalAmount: 0 }),
  );

  expect(codesIn(body.errors)).toEqual(['inventory.price_mismatch', 'payment.total_not_positive']);
});
