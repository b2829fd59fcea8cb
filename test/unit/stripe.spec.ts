import { StripeProvider } from '../../src/payments/stripe/stripe.provider.js';
import { startStripe, STRIPE_KEY, stripeError } from '../support/stripe-stand-in.js';

let stripe, provider;
const providerWith = (secretKey) =>
  StripeProvider.create({ secretKey, apiUrl: new URL(stripe.url) });
const lookUp = (token) => provider.lookUp(token, new AbortController().signal);

beforeEach(async () => {
  stripe = await startStripe();
  provider = await providerWith(STRIPE_KEY);
});
afterEach(() => stripe.close());

describe('the Stripe provider', () => {
  it('reads a paid intent with its card', async () => {
    const id = stripe.addIntent({ card: { fingerprint: 'Xt5EWLLDS7FJjR1c' } });

    expect(await lookUp(id)).toEqual({
      id,
      secured: true,
      status: 'succeeded',
      amount: '25.00',
      currency: 'USD',
      fingerprint: 'Xt5EWLLDS7FJjR1c',
      expMonth: 12,
      expYear: 2099,
      avsResult: 'pass',
      cvvResult: 'pass',
    });
  });

  it.each([
    ['jpy', 1500, '1500'],
    ['kwd', 20120, '20.120'],
    ['isk', 150000, '1500'],
    ['ugx', 150000, '1500'],
    ['mga', 1500, '1500.00'],
    ['huf', 150050, '1500.50'],
    ['twd', 150000, '1500.00'],
  ])('reads %s %d as %s', async (currency, amount, expected) => {
    expect((await lookUp(stripe.addIntent({ currency, amount }))).amount).toBe(expected);
  });

  it.each([
    [{ status: 'requires_capture' }, { secured: true, amount: '25.00' }],
    [
      { status: 'requires_capture', amount_capturable: 1000 },
      { secured: true, amount: '10.00' },
    ],
    [{ amount_received: 1000 }, { secured: true, amount: '10.00' }],
    [{ charge: { amount_refunded: 500 } }, { secured: true, amount: '20.00' }],
    [{ charge: { amount_refunded: 2500, refunded: true } }, { secured: false, status: 'refunded' }],
    [{ charge: { disputed: true } }, { secured: false, status: 'disputed' }],
    [{ status: 'processing' }, { secured: false }],
    [{ status: 'canceled' }, { secured: false }],
    [{ status: 'requires_action' }, { secured: false, fingerprint: 'card0' }],
    [{ card: { iin: '424242', last4: '4242' } }, { bin: '424242', last4: '4242' }],
    [{ card: { last4: '4242' } }, { bin: undefined, last4: '4242' }],
    [{ card: { checks: null } }, { avsResult: 'unavailable', cvvResult: 'unavailable' }],
    [
      {
        card: {
          checks: {
            cvc_check: 'unchecked',
            address_line1_check: 'fail',
            address_postal_code_check: 'pass',
          },
        },
      },
      { avsResult: 'fail', cvvResult: 'unavailable' },
    ],
    [
      { payment_method: null, charge: { payment_method_details: { type: 'paypal' } } },
      { secured: true },
    ],
  ])('reads %j as %j', async (intent, expected) => {
    expect(await lookUp(stripe.addIntent(intent))).toMatchObject(expected);
  });

  it('finds nothing for an unknown intent, and does not ask about other tokens', async () => {
    for (const token of ['pi_gone', 'tok_visa', 'pi_1_secret_2', 'pi_1/cancel', 'pi_', '..']) {
      expect(await lookUp(token)).toBeUndefined();
    }
    expect(stripe.received).toHaveLength(1);
  });

  it('retries a server error once', async () => {
    stripe.answer = (response) => {
      stripe.answer = stripe.serve;
      stripeError(500, { type: 'api_error' })(response);
    };
    expect(await lookUp(stripe.addIntent())).toMatchObject({ secured: true });
  });

  it('fails on a wrong key without repeating it', async () => {
    provider = await providerWith('sk_test_wrong');
    await expect(lookUp('pi_1')).rejects.toThrow(
      /^Stripe answered 401 \(StripeAuthenticationError\)\.$/,
    );
  });

  it('hangs up when the signal is aborted', async () => {
    const abort = new AbortController();
    stripe.answer = () => abort.abort();

    await expect(provider.lookUp('pi_1', abort.signal)).rejects.toThrow('did not answer in time');
    await stripe.received[0].closed;
    expect(stripe.received).toHaveLength(1);
  });

  it('sends no telemetry', async () => {
    await lookUp(stripe.addIntent());
    expect(JSON.stringify(stripe.received[0].headers)).not.toMatch(/telemetry/i);
  });
});
