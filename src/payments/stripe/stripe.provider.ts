import { once } from 'node:events';
import type Stripe from 'stripe';
import type { VerifiedPayment } from '../../domain/facts.js';
import { PaymentProvider } from '../payment-provider.js';
import { Pacer } from './pacer.js';
import { readIntent } from './read-intent.js';

// A client secret starts with its intent's id, and must not end up in a URL.
const INTENT_ID = /^pi_(?!.*_secret_)\w+$/;
const TIMEOUT_MS = 30_000;
// Stripe's limit for one endpoint.
const CALLS_A_SECOND = 25;

export interface StripeSettings {
  secretKey: string;
  /** A stand-in for Stripe's API. */
  apiUrl?: URL;
}

/** Looks a token up as a PaymentIntent. It only ever reads. */
export class StripeProvider extends PaymentProvider {
  private readonly pacer = new Pacer(CALLS_A_SECOND);

  private constructor(
    private readonly Sdk: typeof Stripe,
    private readonly settings: StripeSettings,
  ) {
    super();
  }

  /** The SDK is large, so only a service with a Stripe key loads it. */
  static async create(settings: StripeSettings): Promise<StripeProvider> {
    return new StripeProvider((await import('stripe')).default, settings);
  }

  recognizes(token: string): boolean {
    return INTENT_ID.test(token);
  }

  async lookUp(token: string, signal: AbortSignal): Promise<VerifiedPayment | undefined> {
    if (!this.recognizes(token)) return undefined;
    const expand = ['latest_charge', 'payment_method'];
    try {
      const intent = this.pacer
        .turn(signal)
        .then(() => this.clientFor(signal).paymentIntents.retrieve(token, { expand }));
      return readIntent(await Promise.race([intent, abandoned(signal)]));
    } catch (error) {
      if (!(error instanceof this.Sdk.errors.StripeError)) throw error;
      if (error.code === 'resource_missing') return undefined;
      const reason = error.statusCode ? `answered ${error.statusCode}` : 'gave no usable answer';
      // eslint-disable-next-line preserve-caught-error -- Stripe's message can quote the key.
      throw new Error(`Stripe ${reason} (${error.type}).`);
    }
  }

  /** The SDK takes no signal for a request, so each lookup has a client of its own. */
  private clientFor(signal: AbortSignal): Stripe {
    const { secretKey, apiUrl } = this.settings;
    let calls = 0;
    const abortable: typeof fetch = async (url, init) => {
      const isRetry = calls++ > 0;
      if (isRetry) await this.pacer.turn(signal);
      return fetch(url, {
        ...init,
        redirect: 'error',
        signal: AbortSignal.any([signal, init?.signal ?? signal]),
      }).catch((error: unknown) => {
        if (!signal.aborted) throw error;
        // Or the SDK would set a timer to retry what nobody waits for, and keep the process alive.
        return Response.json(
          { error: {} },
          { status: 408, headers: { 'stripe-should-retry': 'false' } },
        );
      });
    };
    return new this.Sdk(secretKey, {
      telemetry: false,
      timeout: TIMEOUT_MS,
      maxNetworkRetries: 1,
      httpClient: this.Sdk.createFetchHttpClient(abortable),
      ...(apiUrl && addressOf(apiUrl)),
    });
  }
}

/** The SDK would first sit out its pause before a retry. */
async function abandoned(signal: AbortSignal): Promise<never> {
  await once(signal, 'abort');
  throw new Error('Stripe did not answer in time.');
}

function addressOf({ protocol, hostname: host, port }: URL): {
  protocol: 'http' | 'https';
  host: string;
  port: string;
} {
  return protocol === 'http:'
    ? { protocol: 'http', host, port: port || '80' }
    : { protocol: 'https', host, port: port || '443' };
}
