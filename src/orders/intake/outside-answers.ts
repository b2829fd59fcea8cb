import type { PaymentLookup } from '../../domain/facts.js';
import type { RecordedFacts } from '../../domain/recorded-facts.js';
import type { PaymentProvider } from '../../payments/payment-provider.js';

/** Asks the outside world at most once for one request, however often its order is judged. */
export class OutsideAnswers {
  private asked?: Map<string, Promise<unknown>>;
  private answers: RecordedFacts['answers'];
  private lookup?: { answer: Promise<PaymentLookup>; controller: AbortController };

  constructor(readonly provider: PaymentProvider | undefined) {}

  recall<Answer>(name: string, ask: () => Promise<Answer>): Promise<Answer> {
    this.asked ??= new Map();
    const answer = this.asked.get(name) ?? this.askAndRecord(name, ask);
    this.asked.set(name, answer);
    return answer as Promise<Answer>;
  }

  /** What has come so far. An answer that is still out counts as failed. */
  recorded(): RecordedFacts['answers'] {
    return this.answers && { ...this.answers };
  }

  payment(provider: PaymentProvider, token: string, signal?: AbortSignal): Promise<PaymentLookup> {
    if (!this.lookup) {
      const controller = new AbortController();
      const answer = provider
        .lookUp(token, controller.signal)
        .then((found): PaymentLookup =>
          found ? { state: 'found', ...found } : { state: 'not_found' },
        );
      this.lookup = { answer, controller };
    }
    const { answer, controller } = this.lookup;
    signal?.addEventListener('abort', () => controller.abort(signal.reason), { once: true });
    return answer;
  }

  private async askAndRecord<Answer>(name: string, ask: () => Promise<Answer>): Promise<Answer> {
    const answers = (this.answers ??= {});
    answers[name] = { failed: true };
    const value = await ask();
    answers[name] = { value };
    return value;
  }
}
