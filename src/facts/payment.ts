import type { Facts, PaymentLookup, VerifiedPayment } from '../domain/facts.js';
import { keysOf, type OrderKeys } from '../domain/order-keys.js';
import type { PaymentProvider } from '../payments/payment-provider.js';
import { claimOn, holdersOf } from './claims.js';
import type { FactKind, Reading, Replaying } from './fact-kind.js';

const NO_PROVIDER: Partial<Facts> = { payment: () => Promise.resolve(undefined) };

/**
 * What the payment provider says of an order's token, and whether another order rests on it. The
 * provider is asked once for a request, if at all.
 */
export class Payment implements FactKind {
  read(reading: Reading): Partial<Facts> | Promise<Partial<Facts>> {
    const { provider } = reading.inquiry;
    if (!provider) return NO_PROVIDER;
    const token = reading.subject.order.payment?.token;
    if (!token) return tell({ state: 'no_token' }, reading);
    if (!provider.recognizes(token)) return tell({ state: 'not_found', isForeign: true }, reading);
    return claim(token, reading).then((inUse) => lookUpOnDemand(provider, token, inUse, reading));
  }

  replay(replaying: Replaying): Partial<Facts> {
    const { payment } = replaying.past.facts;
    return {
      paymentInUse: payment && 'inUse' in payment && payment.inUse,
      payment: () => {
        if (payment?.state === 'not_asked') replaying.lack ??= 'paymentNotRecorded';
        return payment?.state === 'unavailable' || payment?.state === 'not_asked'
          ? Promise.reject(new Error('No answer was recorded.'))
          : Promise.resolve(payment as PaymentLookup | undefined);
      },
    };
  }
}

/** Lists and counts need it too, since the provider's fingerprint replaces the caller's card. */
export function needPayment(replaying: Replaying): void {
  const { payment } = replaying.past.facts;
  if (payment?.state === 'not_asked' && !payment.inUse) replaying.lack ??= 'paymentNotRecorded';
}

function tell(lookup: PaymentLookup, { recorded }: Reading): Partial<Facts> {
  recorded.payment = lookup;
  return { payment: () => Promise.resolve(lookup) };
}

/**
 * Says whether another order holds the token, and if not makes it this one's. That comes before the
 * lookup, since an order that is held while the provider is down rests on its payment too.
 */
async function claim(token: string, reading: Reading): Promise<boolean> {
  const onToken = claimOn.payment(token);
  const holder = (await holdersOf([onToken], reading.inquiry))[onToken];
  const inUse = holder !== undefined && holder !== reading.subject.standing?.id;
  if (!inUse) reading.paymentId = token;
  return inUse;
}

function lookUpOnDemand(
  provider: PaymentProvider,
  token: string,
  inUse: boolean,
  reading: Reading,
): Partial<Facts> {
  reading.recorded.payment = { state: 'not_asked', inUse };
  let verifying: Promise<PaymentLookup> | undefined;
  const payment = (signal?: AbortSignal): Promise<PaymentLookup> => {
    const { answer, controller } = reading.inquiry.once(`payment ${token}`, () =>
      ask(provider, token),
    );
    signal?.addEventListener('abort', () => controller.abort(signal.reason), { once: true });
    return (verifying ??= verify(answer, inUse, reading));
  };
  // If the provider is down, that is the payment link's to report; the caller's card stands in.
  if (!inUse) reading.keysSettled = () => payment().catch(() => undefined);
  return { payment, paymentInUse: inUse };
}

function ask(
  provider: PaymentProvider,
  token: string,
): { answer: Promise<PaymentLookup>; controller: AbortController } {
  const controller = new AbortController();
  const answer = provider
    .lookUp(token, controller.signal)
    .then((found): PaymentLookup =>
      found ? { state: 'found', ...found } : { state: 'not_found' },
    );
  return { answer, controller };
}

async function verify(
  answer: Promise<PaymentLookup>,
  inUse: boolean,
  reading: Reading,
): Promise<PaymentLookup> {
  const { recorded } = reading;
  recorded.payment = { state: 'unavailable', inUse };
  const lookup = await answer;
  if (lookup.state !== 'found') {
    reading.paymentId = undefined;
    return (recorded.payment = lookup);
  }
  reading.keys = withCardOf(lookup, reading);
  await Promise.all(reading.onNewKeys.map((readAgain) => readAgain()));
  return (recorded.payment = { ...lookup, inUse });
}

/** Whatever the provider knows of the card replaces what the caller said of it. */
function withCardOf(verified: VerifiedPayment, { keys, subject: { order } }: Reading): OrderKeys {
  const given = order.payment ?? {};
  const { fingerprint = given.fingerprint, bin = given.bin, last4 = given.last4 } = verified;
  const { card, cardDigits } = keysOf({ ...order, payment: { fingerprint, bin, last4 } });
  return { ...keys, card, cardDigits };
}
