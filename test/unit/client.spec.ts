import fc from 'fast-check';
import { Webhook } from 'standardwebhooks';
import { OrdergateClient, OutageError, verifyWebhook } from '../../src/client/index.cjs';
import { movesTo } from '../../src/client/progress.cjs';
import { json, SIGNING_SECRET, startStandIn } from '../support/stand-in.js';

const ACCEPTED = json({ id: 'one', status: 'accepted', warnings: [] }, 201);
const hangUp = (response) => response.destroy();
const busy = (status, headers = {}) =>
  json({ type: 'urn:ordergate:problem:overloaded', detail: 'Busy.' }, status, headers);

describe('a call', () => {
  let standIn;
  afterEach(() => standIn.close());

  /** A client of a server that gives these answers in turn, and then the last for ever. */
  async function clientOf(answers, options = {}) {
    standIn = await startStandIn((response) =>
      answers[Math.min(standIn.received.length, answers.length) - 1](response),
    );
    return new OrdergateClient({ url: standIn.url, timeoutMs: 50_000, ...options });
  }
  const keys = () => standIn.received.map(({ headers }) => headers['idempotency-key']);

  it('is repeated under one key after a 429, a 503 and a lost connection', async () => {
    const client = await clientOf([busy(429), busy(503), hangUp, ACCEPTED]);

    expect(await client.place({})).toMatchObject({ ok: true, outcome: 'accepted' });
    await client.place({});

    const [first, , , , next] = keys();
    expect(keys()).toEqual([first, first, first, first, next]);
    expect(next).not.toBe(first);
  });

  it('waits as long as Retry-After says', async () => {
    const client = await clientOf([busy(429, { 'retry-after': '1' }), ACCEPTED]);
    const started = performance.now();

    await client.place({});

    expect(performance.now() - started).toBeGreaterThanOrEqual(1000);
  });

  it.each([
    ['a Retry-After past its deadline', busy(503, { 'retry-after': '3600' })],
    ['such a date', busy(429, { 'retry-after': new Date(Date.now() + 3.6e6).toUTCString() })],
    ['a 500', busy(500)],
  ])('is given up at once after %s', async (_, answer) => {
    const result = await (await clientOf([answer, ACCEPTED])).place({});

    expect(result).toMatchObject({ ok: false, outcome: 'unavailable' });
    expect(result.error.message).toContain('Busy.');
    expect(standIn.received).toHaveLength(1);
  });

  it.each([
    ['never answers', () => {}],
    ['stops in the middle of its answer', (response) => response.writeHead(201).write('{')],
  ])('ends at its deadline when the server %s', async (_, answer) => {
    const client = await clientOf([answer], { timeoutMs: 200 });

    expect((await client.place({})).outcome).toBe('unavailable');
    await expect(client.cancel('one')).rejects.toThrow(OutageError);
  });

  it.each([
    ['a page', (response) => response.end('<html>')],
    ["another program's JSON", json({ hello: 'world' })],
    ['a redirect', json({}, 302, { location: '/elsewhere' })],
  ])('takes %s for neither an order nor an outage', async (_, answer) => {
    const client = await clientOf([answer], { onOutage: 'allow' });

    await expect(client.place({})).rejects.toThrow("The answer is not Ordergate's");
    await expect(client.validate({})).rejects.toThrow("The answer is not Ordergate's");
  });

  it("keeps the URL's prefix, and a SKU in one piece", async () => {
    await clientOf([json({})]);
    const client = new OrdergateClient({ url: `${standIn.url}/gate`, apiKey: 'secret\n' });

    await client.saveProduct('A/B #1', { name: 'Mug', stock: 1 });

    expect(standIn.received).toMatchObject([
      { url: '/gate/products/A%2FB%20%231', headers: { authorization: 'Bearer secret' } },
    ]);
  });
});

it.each([
  [{ url: undefined }, 'url'],
  [{ url: 'localhost:3000' }, 'url'],
  [{ timeoutMs: 0 }, 'timeoutMs'],
  [{ timeoutMs: '5000' }, 'timeoutMs'],
  [{ apiKey: 'two\nlines' }, 'apiKey'],
  [{ onOutage: true }, 'onOutage'],
])('refuses the option %j by its name', (options, name) => {
  expect(() => new OrdergateClient({ url: 'http://localhost', ...options })).toThrow(name);
});

describe('verifyWebhook', () => {
  const OTHER_SECRET = `whsec_${Buffer.from('another secret, of the same length').toString('base64')}`;
  const event = { type: 'order.paid', data: { reference: 'größe' } };
  const body = JSON.stringify(event);
  const signed = (secrets = [SIGNING_SECRET], at = new Date()) => ({
    'webhook-id': 'one',
    'webhook-timestamp': String(Math.floor(at.getTime() / 1000)),
    'Webhook-Signature': secrets.map((one) => new Webhook(one).sign('one', at, body)).join(' '),
  });

  it("takes what the specification's library signs, in any form of body and headers", () => {
    expect(verifyWebhook(body, signed(), SIGNING_SECRET)).toEqual(event);
    expect(verifyWebhook(Buffer.from(body), new Headers(signed()), SIGNING_SECRET)).toEqual(event);
  });

  it('takes either secret while one is rotated', () => {
    expect(verifyWebhook(body, signed([OTHER_SECRET, SIGNING_SECRET]), SIGNING_SECRET)).toEqual(
      event,
    );
    expect(verifyWebhook(body, signed(), `${OTHER_SECRET}, ${SIGNING_SECRET}`)).toEqual(event);
  });

  it.each([
    ['a changed body', `${body} `, signed()],
    ['another id', body, { ...signed(), 'webhook-id': 'two' }],
    ['another secret', body, signed([OTHER_SECRET])],
    ['an old request', body, signed(undefined, new Date(Date.now() - 6 * 60_000))],
    ['one from the future', body, signed(undefined, new Date(Date.now() + 3.6e6))],
    ['no signature', body, signed([])],
    ['no headers', body, {}],
  ])('gives nothing for %s', (_, text, headers) => {
    expect(verifyWebhook(text, headers, SIGNING_SECRET)).toBeUndefined();
  });

  it('names a mistake in its set-up', () => {
    expect(() => verifyWebhook(event, signed(), SIGNING_SECRET)).toThrow('before it is parsed');
    expect(() => verifyWebhook(body, signed(), undefined)).toThrow('secret is missing');
  });
});

it("moves no more than is open, and leaves open no more than the shop's order has", () => {
  const units = fc.integer({ min: 0, max: 5000 });
  fc.assert(
    fc.property(units, units, units, units, units, (open, sent, dropped, shopOpen, shopSent) => {
      const qty = (open + sent + dropped) / 1000;
      const line = { sku: 'Mug', qty, fulfilledQty: sent / 1000, cancelledQty: dropped / 1000 };
      const { fulfill, cancel } = movesTo({ items: [line] }, [
        { sku: 'MUG', qty: shopOpen / 1000, fulfilledQty: 0 },
        { sku: 'mug ', qty: shopSent / 1000, fulfilledQty: shopSent / 1000 },
      ]);

      const shipped = Math.min(open, Math.max(0, shopSent - sent));
      const cancelled = Math.max(0, open - shipped - shopOpen);
      const itemsOf = (moved) => (moved > 0 ? [{ sku: 'Mug', qty: moved / 1000 }] : []);
      expect({ fulfill, cancel }).toEqual({
        fulfill: itemsOf(shipped),
        cancel: itemsOf(cancelled),
      });
    }),
    { seed: 1 },
  );
});
