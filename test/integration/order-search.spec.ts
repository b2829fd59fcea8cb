import fc from 'fast-check';
import { setTimeout as sleep } from 'node:timers/promises';
import { EntryStore } from '../../src/orders/search/entry-store.js';
import { anOrder, eventually, putProducts, startApp } from '../support/app.js';

const address = (name, more = {}) => ({ ...anOrder().shippingAddress, name, ...more });

async function startShop() {
  const api = await startApp();
  await putProducts(api, { 'MUG-1': { name: 'Enamel mug', stock: null } });
  const place = async (reference, members = {}) => {
    const { body, text } = await api.post('/orders', anOrder({ reference, ...members }));
    if (!body.id) throw new Error(text);
    return body;
  };
  const page = async (search, more = {}) =>
    (await api.get(`/orders?${new URLSearchParams({ search, ...more })}`)).body;
  const find = async (search, more?) => (await page(search, more)).data.map((o) => o.reference);
  return { api, place, page, find };
}

/** Copies of the first order, a second apart and older than it, as an earlier version left them. */
function copyOrders(api, count) {
  return api.sql(
    `WITH emptied AS (DELETE FROM ordergate.search_passes)
     INSERT INTO ordergate.orders (id, decision_id, created_at, status, reference, content, verdict,
       reservations, history)
     SELECT gen_random_uuid(), decision_id, created_at - n * interval '1 s', status, 'OLD-' || n,
       jsonb_set(content::jsonb, '{reference}', to_jsonb('OLD-' || n)), verdict, '[]', history
     FROM generate_series(1, $1) n, (SELECT * FROM ordergate.orders LIMIT 1) o`,
    [count],
  );
}

describe('what a customer says on the phone', () => {
  let shop;
  beforeAll(async () => {
    shop = await startShop();
    await shop.place('#WEB-10423', {
      customer: { email: 'Zoe.Lind+shop@example.com', phone: '+44 (0)20 7946 0958' },
      shippingAddress: address("Zoë O'Lind-Søren"),
    });
    await shop.place('WEB-20777', {
      customer: { email: 'lind@example.com' },
      shippingAddress: address('Ann Li', { phone: '(207) 555-0123 x12', company: 'Harbor Tools' }),
      billingAddress: address('山田太郎'),
    });
    await shop.place('7', { customer: { email: 'a_b@example.org', phone: '+1 307 555 0123' } });
  });

  test.each([
    ['#WEB-10423', ['#WEB-10423']],
    ['web 10423', ['#WEB-10423']],
    ['042', ['#WEB-10423']],
    ['１０４２３', ['#WEB-10423']],
    ['web', ['WEB-20777', '#WEB-10423']],
    ['7', ['7', 'WEB-20777']],
    ['10424', []],
    [' zoe.lind@EXAMPLE.com\u200b', ['#WEB-10423']],
    ['lind@example.com', ['WEB-20777']],
    ['zoe.lind@exa', ['#WEB-10423']],
    ['a_b@example.org', ['7']],
    ['%@example.org', []],
    ['020 7946 0958', ['#WEB-10423']],
    ['0044-20-7946-0958', ['#WEB-10423']],
    ['7946 0958', ['#WEB-10423']],
    ['+1 207.555.0123', ['WEB-20777']],
    ['555-0123', ['7', 'WEB-20777']],
    ['407 555 0123', []],
    ['zoe olind', ['#WEB-10423']],
    ['SOREN, Zoë', ['#WEB-10423']],
    ['Z. O’Lind', ['#WEB-10423']],
    ['sore', ['#WEB-10423']],
    ['li', ['WEB-20777']],
    ['harbor tools', ['WEB-20777']],
    ['山田', ['WEB-20777']],
    ['Ann Soren', []],
    ['%', []],
  ])('%s finds %j', async (search, references) => {
    expect(await shop.find(search)).toEqual(references);
  });

  test('an order without a reference is found by its id, or the end of it', async () => {
    const { id } = await shop.place(null);
    for (const search of [id, `…${id.slice(-8)}`]) {
      expect((await shop.page(search)).data).toMatchObject([{ id }]);
    }
  });

  test('any reference is found by any three or more of its letters and digits', async () => {
    const references = fc.stringMatching(/^[A-Za-z0-9é𠮷]{3,20}$/u);
    await fc.assert(
      fc.asyncProperty(references, fc.nat(), fc.nat(), async (reference, from, more) => {
        const characters = [...reference];
        const start = from % (characters.length - 2);
        const { id } = await shop.place(reference);
        const part = characters.slice(start, start + 3 + (more % 9)).join('');
        expect((await shop.page(part)).data[0]).toMatchObject({ id });
        await shop.api.post(`/orders/${id}/cancel`);
      }),
      { seed: 18, numRuns: 25 },
    );
  });
});

test('a search goes with the other filters, and is paged', async () => {
  const { api, place, page, find } = await startShop();
  for (const reference of ['WEB-1', 'SHOP-2', 'WEB-3']) await place(reference);
  await api.post(`/orders/${(await place('WEB-4')).id}/cancel`);

  expect(await find('web', { status: 'accepted' })).toEqual(['WEB-3', 'WEB-1']);
  expect(await find('web', { reference: 'WEB-1', limit: 1 })).toEqual(['WEB-1']);
  expect(await find('web', { to: '2020-01-01' })).toEqual([]);
  for (const [sort, last] of Object.entries({ newest: 'WEB-1', oldest: 'WEB-4' })) {
    const { nextCursor: cursor } = await page('web', { sort, limit: 2 });
    expect(await page('web', { sort, limit: 2, cursor })).toEqual({
      data: [expect.objectContaining({ reference: last })],
      nextCursor: null,
    });
  }
  const cursor = Buffer.from('["then","it"]').toString('base64url');
  expect(await page('web', { cursor })).toMatchObject({ errors: [{ pointer: '#/cursor' }] });
});

test('a revised order is found by what it says now', async () => {
  const { api, place, find } = await startShop();
  await place('WEB-1', { shippingAddress: address('Mira Voss') });
  expect(await find('voss')).toEqual(['WEB-1']);

  const revised = anOrder({ reference: 'WEB-1', shippingAddress: address('Mira Lind') });
  await api.post('/orders?replace=true', revised);
  expect([await find('lind'), await find('voss')]).toEqual([['WEB-1'], []]);
});

test('a search that runs out of time to catch up says so, and has the newest orders', async () => {
  const { api, place, page } = await startShop();
  await place('LATEST');
  // Stands for more orders than can be indexed in that time.
  const advance = jest.spyOn(api.app.get(EntryStore), 'advance');
  advance.mockImplementation(() => sleep(50, true));
  expect(await page('latest')).toMatchObject({ data: [{ reference: 'LATEST' }], incomplete: true });
  advance.mockRestore();
});

test('what is erased leaves the index at once, and the reference stays', async () => {
  const { api, place, find } = await startShop();
  const customer = { email: 'mira@example.com', phone: '207 555 0123' };
  await place('WEB-1', { customer, shippingAddress: address('Mira Voss') });
  expect(await find('voss')).toEqual(['WEB-1']);

  await api.post('/customers/erase', { email: customer.email });
  const entries = await api.sql('SELECT * FROM ordergate.search_entries');
  expect(JSON.stringify(entries)).not.toMatch(/mira|voss|5550123/);
  for (const search of ['voss', ...Object.values(customer)]) expect(await find(search)).toEqual([]);
  expect(await find('web')).toEqual(['WEB-1']);
});

test('orders from before the index are found, also beyond the nearest ten thousand', async () => {
  const { api, place, page, find } = await startShop();
  await place('FIRST');
  await copyOrders(api, 11_000);
  await place('LATEST');

  expect(await find('latest')).toEqual(['LATEST']);
  await eventually(async () => expect((await page('old')).incomplete).toBeUndefined(), 60_000);
  expect(await find('old-10999')).toEqual(['OLD-10999']);
  expect(await find('old', { limit: 2 })).toEqual(['OLD-1', 'OLD-2']);
}, 120_000);

test('an order that commits after the first pass has gone by is indexed by the second', async () => {
  const { api, place, find } = await startShop();
  await place('FIRST');
  await find('first');
  await api.sql(
    `INSERT INTO ordergate.orders (id, decision_id, created_at, status, reference, content, verdict,
       reservations, history)
     SELECT gen_random_uuid(), decision_id, now() - interval '6 min', status, 'LATE', content,
       verdict, '[]', history FROM ordergate.orders`,
  );
  await eventually(async () => {
    const entries = await api.sql('SELECT reference FROM ordergate.search_entries ORDER BY 1');
    expect(entries).toEqual([{ reference: 'first' }, { reference: 'late' }]);
  });
});
