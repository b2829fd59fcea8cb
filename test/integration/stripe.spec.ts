import { anOrder, codesIn, putProducts, startReplicas, statusCounts } from '../support/app.js';
import { startStripe, STRIPE_KEY, stripeError } from '../support/stripe-stand-in.js';

let api, other, stripe;
const place = (token, claims = {}, members = {}, on = api) =>
  on.post('/orders', anOrder({ payment: { token, ...claims }, ...members }));
const refusal = ({ status, body }) => [status, ...codesIn(body.errors)];
const rowCounts = () =>
  api.sql(`SELECT (SELECT count(*) FROM ordergate.orders) AS orders,
    (SELECT count(*) FROM ordergate.decisions) AS decisions,
    (SELECT sum(reserved) FROM ordergate.products) AS reserved`);

beforeAll(async () => {
  stripe = await startStripe();
  [api, other] = await startReplicas({
    settings: { STRIPE_SECRET_KEY: STRIPE_KEY, STRIPE_API_URL: stripe.url },
  });
  await putProducts(api);
});
beforeEach(() => Object.assign(stripe, { received: [], answer: stripe.serve }));
afterAll(() => stripe.close());

describe('with Stripe', () => {
  it.each(['succeeded', 'requires_capture'])(
    'accepts an intent that is %s, on one read',
    async (status) => {
      expect((await place(stripe.addIntent({ status }))).status).toBe(201);
      expect(stripe.received.map(({ method }) => method)).toEqual(['GET']);
    },
  );

  it.each([
    [{ amount: 2499 }, 'payment.amount_mismatch'],
    [{ currency: 'eur' }, 'payment.amount_mismatch'],
    [{ charge: { amount_refunded: 100 } }, 'payment.amount_mismatch'],
    [{ status: 'requires_payment_method' }, 'payment.not_authorized'],
    [{ charge: { amount_refunded: 2500, refunded: true } }, 'payment.not_authorized'],
  ])('refuses the intent %j', async (intent, code) => {
    expect(refusal(await place(stripe.addIntent(intent)))).toEqual([422, code]);
  });

  it('needs a token that Stripe knows for a card, and none for a transfer', async () => {
    expect(refusal(await place(undefined))).toEqual([422, 'payment.token_required']);
    expect(refusal(await place('pi_unknown'))).toEqual([422, 'payment.unknown_token']);
    expect(refusal(await place('tok_visa'))).toEqual([422, 'payment.unknown_token']);
    expect((await place(undefined, {}, { paymentMethod: 'bank_transfer' })).status).toBe(201);
  });

  it('lets an intent back one live order', async () => {
    const token = stripe.addIntent();
    const first = await place(token);

    expect(refusal(await place(token))).toEqual([422, 'payment.token_reused']);
    await api.post(`/orders/${first.body.id}/cancel`);
    expect((await place(token)).status).toBe(201);
  });

  it('gives one intent to one of ten orders that race on two replicas', async () => {
    const token = stripe.addIntent();
    const held = [];
    stripe.answer = (...call) =>
      held.push(call) === 10 && held.forEach((each) => stripe.serve(...each));

    const answers = await Promise.all(
      Array.from({ length: 10 }, (_, index) => place(token, {}, {}, index % 2 ? api : other)),
    );

    expect(statusCounts(answers)).toEqual({ 201: 1, 422: 9 });
    expect(answers.flatMap(({ body }) => codesIn(body.errors))).toEqual(
      Array(9).fill('payment.token_reused'),
    );
    expect(stripe.received).toHaveLength(10);
  });

  it("judges Stripe's checks and not the caller's", async () => {
    const failed = stripe.addIntent({ card: { checks: { cvc_check: 'fail' } } });

    expect(refusal(await place(failed, { cvvResult: 'pass' }))).toEqual([
      422,
      'payment.cvv_failed',
    ]);
    expect((await place(stripe.addIntent(), { cvvResult: 'fail' })).status).toBe(201);
  });

  it("blocks and counts by Stripe's fingerprint and not the caller's", async () => {
    const payWith = (fingerprint, claim) =>
      place(stripe.addIntent({ card: { fingerprint } }), { fingerprint: claim });
    await api.post('/lists/block', { kind: 'card', value: 'stolen' });
    expect(refusal(await payWith('stolen', 'clean'))).toEqual([422, 'fraud.blocklisted']);

    for (let count = 0; count < 10; count++)
      expect((await payWith('busy', `new${count}`)).status).toBe(201);
    expect(refusal(await payWith('busy', 'newest'))).toEqual([202, 'fraud.velocity']);
  });

  it.each([
    ['an outage', stripeError(500, { type: 'api_error' })],
    ['a rate limit', stripeError(429, { code: 'rate_limit' })],
    ['a revoked key', stripeError(401, {})],
    ['a 404 that is not about the intent', stripeError(404, {})],
    ["a proxy's page", (response) => response.writeHead(502).end('<html>')],
    ['an answer that is no intent', (response) => response.end('{}')],
    ['a lost connection', (response) => response.destroy()],
    ['silence', () => undefined],
  ])('answers %s with 503, and stores nothing', async (_, answer) => {
    const [token, before] = [stripe.addIntent(), await rowCounts()];
    stripe.answer = answer;

    const { status, body } = await place(token);

    expect(status).toBe(503);
    expect(body.results).toContainEqual(
      expect.objectContaining({ handlerName: 'PaymentValidation', state: 'unavailable' }),
    );
    expect(await rowCounts()).toEqual(before);
    stripe.answer = stripe.serve;
    expect((await place(token)).status).toBe(201);
  });

  it("leaves silence to the payment link's onError, without failing the fraud link", async () => {
    const chain = [
      { handler: 'PaymentValidation', timeoutMs: 200, onError: 'review' },
      { handler: 'FraudDetection', timeoutMs: 500 },
    ];
    await api.put('/policy', { chain });
    stripe.answer = () => undefined;

    const { status, body } = await place(stripe.addIntent());

    expect([status, ...body.results.map(({ state }) => state)]).toEqual([
      202,
      'unavailable',
      'passed',
    ]);
  });
});
