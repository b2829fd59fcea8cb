import fc from 'fast-check';
import iconv from 'iconv-lite';
import { connect } from 'node:net';
import { gzipSync } from 'node:zlib';
import { anOrder, codesIn, putProducts, startApp } from '../support/app.js';
import { anyValue, FULL_ORDER, spoiled } from '../support/arbitrary-orders.js';

const MIB = 1024 * 1024;

let api;
const place = (members) => api.post('/orders', anOrder(members));
const pointersIn = ({ errors }) => errors.map(({ pointer }) => pointer).sort();
const everythingStored = async () =>
  JSON.stringify([
    await api.sql('SELECT * FROM ordergate.decisions'),
    await api.sql('SELECT * FROM ordergate.orders'),
  ]);

beforeAll(async () => {
  api = await startApp();
  await putProducts(api);
});

describe('limits', () => {
  const line = { sku: 'OPEN-1', price: 1, qty: 1 };
  const values = (count) => Object.fromEntries(Array.from({ length: count }, (_, n) => [n, 'x']));

  it.each([
    ['#/items', 5000, 5001, (count) => ({ items: Array(count).fill(line) })],
    ['#/items/0/qty', 1e9, 1e9 + 1, (qty) => ({ items: [{ ...line, qty }] })],
    ['#/totalAmount', '999999999999.99', 1e12, (totalAmount) => ({ totalAmount })],
    ['#/taxAmount', '-999999999999.99', '-1e12', (taxAmount) => ({ taxAmount })],
    ['#/reference', 255, 256, (length) => ({ reference: '🙂'.repeat(length) })],
    ['#/metadata', 50, 51, (count) => ({ metadata: values(count) })],
    ['#/metadata/a', 500, 501, (length) => ({ metadata: { a: 'x'.repeat(length) } })],
    ['#/customer/id', '\u0001', '\0', (id) => ({ customer: { id } })],
  ])('judge %s at %j, and refuse it at %j', async (pointer, most, tooMuch, membersOf) => {
    expect((await place(membersOf(most))).body).toHaveProperty('decisionId');

    const { status, body } = await place(membersOf(tooMuch));
    expect([status, pointersIn(body)]).toEqual([400, [pointer]]);
  });

  it('take a body of 2 MiB, and not a byte more', async () => {
    const padded = (size) => JSON.stringify(anOrder()).padEnd(size);

    expect((await api.post('/orders', padded(2 * MIB))).status).toBe(201);
    expect(await api.post('/orders', padded(2 * MIB + 1))).toMatchObject({
      status: 413,
      body: { type: 'urn:ordergate:problem:body-too-large' },
    });
  });

  it('hold for a body that does not say its length', async () => {
    const { status } = await fetch(`${api.url}/orders`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: new Blob([' '.repeat(3 * MIB)]).stream(),
      duplex: 'half',
    });

    expect(status).toBe(413);
  });
});

describe('what cannot be read', () => {
  it('comes all together, each with its pointer', async () => {
    const { status, body } = await place({
      items: [{ price: '19,99' }, []],
      taxIncluded: 'false',
      shipingAddress: {},
      billingAddress: [],
    });

    expect(status).toBe(400);
    expect(pointersIn(body)).toEqual([
      '#/billingAddress',
      '#/items/0/price',
      '#/items/0/qty',
      '#/items/0/sku',
      '#/items/1',
      '#/shipingAddress',
      '#/taxIncluded',
    ]);
    expect(body.errors).toContainEqual(expect.objectContaining({ suggestion: 'shippingAddress' }));
  });

  it.each([
    ['nothing', ''],
    ['null', 'null'],
    ['a list', '[]'],
    ['JSON that is cut off', '{"items": ['],
    ['a number past a double', '{"totalAmount": 1e999}'],
    ['a prototype', '{"__proto__": {"items": []}}'],
    ['endless nesting', `{"metadata": {"a": ${'['.repeat(200_000)}${']'.repeat(200_000)}}}`],
  ])('includes %s', async (_name, text) => {
    const { status, headers } = await api.post('/orders', text);

    expect(status).toBe(400);
    expect(headers.get('content-type')).toMatch(/^application\/problem\+json/);
  });

  it('includes what is not HTTP', async () => {
    const socket = connect(new URL(api.url).port, '127.0.0.1').end('HELLO\r\n\r\n');

    expect(String(Buffer.concat(await socket.toArray()))).toMatch(
      /^HTTP\/1.1 400 .*problem\+json/s,
    );
  });

  it.each(['application/json', 'text/csv', 'nonsense', ''])(
    'is still a 404 on an unknown route, as "%s"',
    async (type) => {
      expect(await api.post('/order', '{', { 'content-type': type })).toMatchObject({
        status: 404,
        body: { type: 'urn:ordergate:problem:not-found' },
      });
    },
  );
});

describe('card data', () => {
  const CARD = '4242424242424242';

  it.each([
    { cardNumber: CARD },
    { payment: { number: CARD } },
    { payment: { card_number: Number(CARD) } },
    { payment: { card: { number: CARD } } },
    { payment: { cvv: '4242' } },
    { payment: { [CARD]: true } },
    { payment: { token: `card ${CARD}` } },
    { payment: { fingerprint: '4242-4242-4242-4242' } },
    { payment: { iban: '4242 4242 4242 4242' } },
    { payment: { bin: CARD } },
    { payment: { last4: CARD } },
    { payment: { cvvResult: CARD } },
    { payment: CARD },
  ])('in %j is refused, and neither echoed nor stored', async (members) => {
    const before = await everythingStored();
    const { status, text } = await place(members);

    expect(status).toBe(400);
    expect(text).not.toContain('4242');
    expect(await everythingStored()).toBe(before);
  });

  it('is not quoted from broken JSON', async () => {
    const { status, text } = await api.post('/orders', `{"payment": {"token": x${CARD}}}`);

    expect(status).toBe(400);
    expect(text).not.toContain('4242');
  });

  it.each([
    ['DE89 3704 0044 0532 0130 00', []],
    ['DE88 3704 0044 0532 0130 00', ['payment.invalid_iban']],
  ])('keeps only the ends of the IBAN %s', async (iban, codes) => {
    const { body, text } = await place({ paymentMethod: 'bank_transfer', payment: { iban } });

    expect(codesIn(body.errors)).toEqual(codes);
    expect(text + (await everythingStored())).not.toMatch(/3704 ?0044 ?0532/);
    expect(await everythingStored()).toContain(`${iban.slice(0, 4)}**************3000`);
  });

  it('is not looked for in metadata', async () => {
    const metadata = { tracking: CARD };

    expect((await place({ metadata })).body.metadata).toEqual(metadata);
  });
});

describe('encodings', () => {
  const metadata = { note: 'Grüße, “Zoë” – 5 €' };
  const text = JSON.stringify(anOrder({ metadata }));
  const send = (bytes, type) => api.post('/orders', bytes, { 'content-type': type });

  it.each([
    ['utf-8', true, 'application/json'],
    ['utf-16le', true, 'application/json'],
    ['utf-16be', true, 'application/json; charset=utf-8'],
    ['utf-16le', false, 'application/json'],
    ['utf-16be', false, 'application/json; charset=UTF-16'],
    ['windows-1252', false, 'application/json; charset=windows-1252'],
    ['windows-1252', false, 'Application/JSON;charset="ISO-8859-1"'],
    ['windows-1250', false, 'application/json; charset=windows-1250'],
    ['utf-8', false, 'application/vnd.shop+json; charset=utf8'],
  ])('reads %s (with a BOM: %s) sent as %s', async (encoding, addBOM, type) => {
    const { status, body } = await send(iconv.encode(text, encoding, { addBOM }), type);

    expect([status, body.metadata]).toEqual([201, metadata]);
  });

  it.each([
    ['application/json', /not valid UTF-8/],
    ['application/json; charset=utf-8', /not valid UTF-8/],
    ['application/json; charset=klingon', /"klingon" is not known/],
  ])('garbles no Windows-1252 sent as %s', async (type, cause) => {
    const { status, body } = await send(iconv.encode(text, 'windows-1252'), type);

    expect(status).toBe(400);
    expect(body.detail).toMatch(cause);
  });

  it.each([undefined, 'text/plain', 'application/x-www-form-urlencoded', 'json'])(
    'names the header to send in place of %s',
    async (type) => {
      const headers = type && { 'content-type': type };
      const body = Buffer.from(text);
      const answer = await fetch(`${api.url}/orders`, { method: 'POST', headers, body });

      expect(answer.status).toBe(415);
      expect((await answer.json()).detail).toContain('Content-Type: application/json');
    },
  );

  it('asks for a body that is not compressed', async () => {
    const { status, body } = await api.post('/orders', gzipSync(text), {
      'content-encoding': 'gzip',
    });

    expect(status).toBe(415);
    expect(body.detail).toContain('Content-Encoding');
  });
});

describe('any JSON', () => {
  const product = { name: 'Any', stock: 1, prices: { USD: 1 }, active: true, backorder: false };

  it.each([
    ['post', '/orders', FULL_ORDER, 600, [201, 202, 400, 409, 422]],
    ['post', '/orders/validate', FULL_ORDER, 200, [200, 400]],
    ['put', '/products/any', product, 150, [200, 400]],
    [
      'patch',
      '/products/MUG-1',
      { ...product, stock: undefined, stockDelta: 1 },
      150,
      [200, 400, 409],
    ],
  ])(
    'is judged or refused by %s %s, and never fails',
    async (method, path, good, numRuns, fine) => {
      const seen = new Set();
      const bodies = fc.oneof({ weight: 9, arbitrary: spoiled(good) }, anyValue);

      await fc.assert(
        fc.asyncProperty(bodies, async (body) => {
          const { status } = await api[method](path, JSON.stringify(body));
          seen.add(status);
          expect(fine).toContain(status);
        }),
        { seed: 2, numRuns },
      );
      expect([...seen]).toEqual(expect.arrayContaining([fine[0], 400]));
    },
  );
});

it("suggests our names for other shops' members", async () => {
  const { body } = await place({
    items: [{ sku: 'MUG-1', price: 1, qty: 1, quantity: 1 }],
    shippingAddress: { address1: 'a', line2: 'b', state: 'c', postal_code: 'd' },
  });
  const suggestions = body.errors.map(({ suggestion }) => suggestion);
  expect(suggestions).toEqual(['qty', 'street', 'street2', 'region', 'zip']);
});
