import type { Facts, ListMatch, PaymentLookup } from '../../domain/facts.js';
import type { OrderKeys } from '../../domain/order-keys.js';
import type { Order } from '../../domain/order.js';
import { Catalog } from '../../domain/product.js';
import type { RecordedFacts } from '../../domain/recorded-facts.js';
import { appliesTo, isExceeded, type VelocityLimit } from '../../domain/velocity.js';
import { claimOn } from './claims.js';
import type { FactReader, StoredFacts } from './fact-reader.js';
import type { OutsideAnswers } from './outside-answers.js';

export interface FactSources {
  reader: FactReader;
  outside: OutsideAnswers;
  /**
   * Take every attempt to be its key's first. Nearly all are within their limits and the commit
   * counts anyway, so this saves a read; where it was wrong, the order is judged again without it.
   */
  assumeNoHistory: boolean;
}

/** Today's facts for one judging of one order. It notes what it tells the handlers. */
export class LiveFacts implements Facts {
  readonly now = new Date();
  readonly catalog: Catalog;
  private readonly velocity: RecordedFacts['velocity'] = [];
  private lookup: RecordedFacts['payment'];
  private verifying?: Promise<PaymentLookup>;

  constructor(
    private readonly order: Order,
    /** Its card becomes the payment provider's once that has answered. */
    public keys: OrderKeys,
    private stored: StoredFacts,
    private readonly sources: FactSources,
  ) {
    this.catalog = new Catalog(stored.products);
    if (sources.outside.provider)
      this.lookup = { state: order.payment?.token ? 'not_asked' : 'no_token' };
  }

  async listed(): Promise<readonly ListMatch[]> {
    if (this.lookup) await this.settleCard();
    return this.stored.listed;
  }

  async exceeds(limit: VelocityLimit): Promise<boolean> {
    if (this.lookup) await this.settleCard();
    if (!appliesTo(limit, this.keys)) return false;
    const { reader, assumeNoHistory } = this.sources;
    const count = assumeNoHistory ? 1 : await reader.count({ limit, keys: this.keys });
    const { by, distinct, window, max } = limit;
    this.velocity.push({ by, distinct, window, max, count });
    return isExceeded(limit, count);
  }

  async payment(signal?: AbortSignal): Promise<PaymentLookup | undefined> {
    const { outside } = this.sources;
    const token = this.order.payment?.token;
    if (!outside.provider) return undefined;
    if (!token) return { state: 'no_token' };
    const answer = outside.payment(outside.provider, token, signal);
    return (this.verifying ??= this.verify(answer));
  }

  recall<Answer>(name: string, ask: () => Promise<Answer>): Promise<Answer> {
    return this.sources.outside.recall(name, ask);
  }

  recorded(): RecordedFacts {
    return {
      now: this.now.toISOString(),
      products: this.stored.products,
      listed: this.stored.listed,
      velocity: [...this.velocity],
      payment: this.lookup,
      answers: this.sources.outside.recorded(),
    };
  }

  /** If the provider is down, that is the payment link's to report; the caller's card stands in. */
  private async settleCard(): Promise<void> {
    await this.payment().catch(() => undefined);
  }

  private async verify(answer: Promise<PaymentLookup>): Promise<PaymentLookup> {
    this.lookup = { state: 'unavailable' };
    const lookup = await answer;
    if (lookup.state !== 'found') return (this.lookup = lookup);
    const claim = claimOn.payment(lookup.id);
    const keys = { ...this.keys, card: lookup.fingerprint ?? this.keys.card };
    const { listed, holders } = await this.sources.reader.read({ ...this.order, items: [] }, keys, [
      claim,
    ]);
    this.keys = keys;
    this.stored = { ...this.stored, listed };
    return (this.lookup = { ...lookup, inUse: holders[claim] !== undefined });
  }
}
