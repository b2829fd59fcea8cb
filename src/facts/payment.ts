import type { Facts, PaymentLookup } from '../domain/facts.js';
import type { PaymentProvider } from '../payments/payment-provider.js';
import { claimOn, holdersOf } from './claims.js';
import type { FactKind, Reading, Replaying } from './fact-kind.js';

const NO_PROVIDER: Partial<Facts> = { payment: () => Promise.resolve(undefined) };

/** What the payment provider says of an order's token. It is asked once for a request, if at all. */
export class Payment implements FactKind {
  read(reading: Reading): Partial<Facts> {
    const { inquiry, recorded, subject } = reading;
    const { provider } = inquiry;
    if (!provider) return NO_PROVIDER;
    const token = subject.order.payment?.token;
    recorded.payment = { state: token ? 'not_asked' : 'no_token' };
    if (!token) return { payment: () => Promise.resolve({ state: 'no_token' }) };

    let verifying: Promise<PaymentLookup> | undefined;
    const payment = (signal?: AbortSignal): Promise<PaymentLookup> => {
      const { answer, controller } = inquiry.once(`payment ${token}`, () => ask(provider, token));
      signal?.addEventListener('abort', () => controller.abort(signal.reason), { once: true });
      return (verifying ??= verify(answer, reading));
    };
    // If the provider is down, that is the payment link's to report; the caller's card stands in.
    reading.keysSettled = () => payment().catch(() => undefined);
    return { payment };
  }

  replay(replaying: Replaying): Partial<Facts> {
    return {
      payment: () => {
        needPayment(replaying);
        const { payment } = replaying.past.facts;
        return payment?.state === 'unavailable' || payment?.state === 'not_asked'
          ? Promise.reject(new Error('No answer was recorded.'))
          : Promise.resolve(payment as PaymentLookup | undefined);
      },
    };
  }
}

/** Lists and counts need it too, since the provider's fingerprint replaces the caller's card. */
export function needPayment(replaying: Replaying): void {
  if (replaying.past.facts.payment?.state === 'not_asked') replaying.lack ??= 'paymentNotRecorded';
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

async function verify(answer: Promise<PaymentLookup>, reading: Reading): Promise<PaymentLookup> {
  const { recorded, inquiry } = reading;
  recorded.payment = { state: 'unavailable' };
  const lookup = await answer;
  if (lookup.state !== 'found') return (recorded.payment = lookup);
  const claim = claimOn.payment(lookup.id);
  reading.keys = { ...reading.keys, card: lookup.fingerprint ?? reading.keys.card };
  const [holders] = await Promise.all([
    holdersOf([claim], inquiry),
    ...reading.onNewKeys.map((readAgain) => readAgain()),
  ]);
  const inUse = holders[claim] !== undefined;
  if (!inUse) reading.paymentId = lookup.id;
  return (recorded.payment = { ...lookup, inUse });
}
