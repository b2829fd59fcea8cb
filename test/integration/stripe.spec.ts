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

  it("takes PayPal's own id on a PayPal order, and not on a card order", async () => {
    const token = '5O190127TN364715T';

    expect((await place(token, {}, { paymentMethod: 'paypal' })).status).toBe(201);
    expect(refusal(await place(token))).toEqual([422, 'payment.unknown_token']);
    expect(refusal(await place('pi_unknown', {}, { paymentMethod: 'paypal' }))).toEqual([
      422,
      'payment.unknown_token',
    ]);
  });

  it('holds a debit that is under way, and a charge that Stripe wants reviewed', async () => {
    const flagged = await place(
      stripe.addIntent({ charge: { outcome: { type: 'manual_review' } } }),
    );

    expect(refusal(await place(stripe.addIntent({ status: 'processing' })))).toEqual([
      202,
      'payment.processing',
    ]);
    expect(refusal(flagged)).toEqual([202, 'payment.provider_review']);
    expect(flagged.body.errors[0].public).toBe(false);
  });

  it('compares the intent with what is due', async () => {
    const prepaid = { prepaidAmount: 15 };

    expect((await place(stripe.addIntent({ amount: 1000 }), {}, prepaid)).status).toBe(201);
    expect(refusal(await place(stripe.addIntent(), {}, prepaid))).toEqual([
      422,
      'payment.amount_mismatch',
    ]);
    expect((await place(undefined, {}, { prepaidAmount: 25 })).status).toBe(201);
  });

  it('waits for any intent that can still succeed, or for none, with payWithin', async () => {
    const later = (token) => place(token, {}, { payWithin: '1h' });

    expect(refusal(await later(undefined))).toEqual([201]);
    for (const status of ['requires_payment_method', 'requires_action', 'processing'])
      expect(refusal(await later(stripe.addIntent({ status })))).toEqual([201]);
    expect(refusal(await later(stripe.addIntent({ status: 'canceled' })))).toEqual([
      422,
      'payment.not_authorized',
    ]);
  });

  it("takes an order's own intent again when the order is replaced", async () => {
    const order = anOrder({ reference: 'edited', payment: { token: stripe.addIntent() } });
    await api.post('/orders', order);

    expect(refusal(await api.post('/orders?replace=true', order))).toEqual([200]);
    expect(refusal(await place(order.payment.token))).toEqual([422, 'payment.token_reused']);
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

  it("blocks by the digits that Stripe gives, whatever the caller's are", async () => {
    await api.post('/lists/block', { kind: 'card', value: '555555******4444' });
    const blocked = [422, 'fraud.blocklisted'];
    const whole = stripe.addIntent({ card: { iin: '555555', last4: '4444' } });
    const ending = stripe.addIntent({ card: { last4: '4444' } });

    expect(refusal(await place(whole, { bin: '424242', last4: '4242' }))).toEqual(blocked);
    expect(refusal(await place(ending, { bin: '555555' }))).toEqual(blocked);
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

  it('lets an intent back one order, though that was held while Stripe was away', async () => {
    const token = stripe.addIntent();
    await api.put('/policy', {
      chain: [{ handler: 'PaymentValidation', onError: 'review' }, { handler: 'FraudDetection' }],
    });
    const busy = stripeError(429, { code: 'rate_limit' });
    stripe.answer = busy;
    const held = await place(token);
    expect(refusal(held)).toEqual([202, 'chain.unavailable']);
    await api.post(`/orders/${held.body.id}/approve`);

    for (const answer of [stripe.serve, busy, () => undefined]) {
      stripe.answer = answer;
      expect(refusal(await place(token))).toEqual([422, 'payment.token_reused']);
    }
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
