// Compiled now: while a service starts, that could block Jest past the database's connect time-out.
import 'stripe';
import { json, startStandIn } from './stand-in.js';

export const STRIPE_KEY = 'sk_test_stand_in';

export const stripeError = (status: number, error: object, headers = {}) =>
  json(
    { error: { type: 'invalid_request_error', message: 'Refused.', ...error } },
    status,
    headers,
  );

/** Answers `GET /v1/payment_intents/{id}` in the shapes of Stripe's API reference. */
export async function startStripe() {
  const intents = new Map<string, object>();

  const serve = (response, { method, url, headers }) => {
    const { pathname, searchParams } = new URL(url, 'http://127.0.0.1');
    if (headers.authorization !== `Bearer ${STRIPE_KEY}`) {
      return stripeError(401, { message: `Invalid API Key: ${headers.authorization}` })(response);
    }
    const id = /^\/v1\/payment_intents\/(\w+)$/.exec(pathname)?.[1];
    if (method !== 'GET' || !id) return stripeError(404, {})(response);
    if (!intents.has(id)) return stripeError(404, { code: 'resource_missing' })(response);

    const intent = { ...intents.get(id) };
    for (const name of ['latest_charge', 'payment_method']) {
      if (![...searchParams.values()].includes(name)) intent[name] = intent[name]?.id ?? null;
    }
    return json(intent)(response);
  };

  /** Adds an intent that is paid by card unless told otherwise, and returns its id. */
  function addIntent({
    amount = 2500,
    status = 'succeeded',
    charge = {},
    card = {},
    ...rest
  } = {}) {
    const id = `pi_3Test${intents.size}`;
    const checks = {
      cvc_check: 'pass',
      address_line1_check: null,
      address_postal_code_check: 'pass',
    };
    const details = {
      fingerprint: `card${intents.size}`,
      exp_month: 12,
      exp_year: 2099,
      checks,
      ...card,
    };
    const isCharged = status === 'succeeded' || status === 'requires_capture';
    const latestCharge = {
      id: 'ch_1',
      object: 'charge',
      amount_refunded: 0,
      refunded: false,
      disputed: false,
      payment_method_details: { type: 'card', card: details },
      ...charge,
    };
    intents.set(id, {
      id,
      object: 'payment_intent',
      status,
      currency: 'usd',
      amount,
      amount_capturable: status === 'requires_capture' ? amount : 0,
      amount_received: status === 'succeeded' ? amount : 0,
      latest_charge: isCharged ? latestCharge : null,
      payment_method: { id: 'pm_1', object: 'payment_method', type: 'card', card: details },
      ...rest,
    });
    return id;
  }

  return Object.assign(await startStandIn(serve), { serve, addIntent });
}
