import { isCurrency } from '../domain/currency.js';
import type { Finding } from '../domain/finding.js';
import { formatAmount, toMicros, type Amount } from '../domain/money.js';
import type { Order } from '../domain/order.js';
import { codesOf, type Outcome, type Verdict } from '../domain/verdict.js';
import type { CodeEffectDto, ExampleDto, LabelRatesDto, ReportDto } from './backtest.dto.js';
import type { PastDecision } from '../replay/decision-pages.js';

export type Reason = keyof ReportDto['notReplayed'];

const MAX_EXAMPLES = 100;
const EXAMPLES_OF_A_KIND = 10;
const RATES_BY_LABEL = { fraud: 'fraudCaught', legitimate: 'legitimateStopped' } as const;

export function emptyReport(): ReportDto {
  const rates = (): LabelRatesDto => ({
    labelled: 0,
    before: { count: 0, rate: null },
    after: { count: 0, rate: null },
  });
  return {
    progress: 0,
    changed: 0,
    changedAmounts: {},
    before: { accepted: 0, review: 0, rejected: 0 },
    after: { accepted: 0, review: 0, rejected: 0 },
    byCode: {},
    examples: [],
    notReplayed: { erased: 0, answerNotRecorded: 0, paymentNotRecorded: 0, undecided: 0 },
    labels: { fraudCaught: rates(), legitimateStopped: rates() },
  };
}

/** Adds decisions to a report. The report is all its state, so any replica can go on from one. */
export class Tally {
  private readonly sums: Omit<ReportDto, 'byCode'>;
  private readonly byCode: Map<string, CodeEffectDto>;
  private readonly examplesByKind = new Map<string, number>();

  constructor(start: ReportDto) {
    const { byCode, examples, ...sums } = structuredClone(start);
    this.sums = { ...sums, examples: [] };
    this.byCode = new Map(Object.entries(byCode));
    for (const example of examples) this.offer(example);
  }

  report(): ReportDto {
    const weightiestFirst = [...this.byCode].sort(
      ([, one], [, other]) => other.changed - one.changed || other.after - one.after,
    );
    return structuredClone({ ...this.sums, byCode: Object.fromEntries(weightiestFirst) });
  }

  skip(reason: Reason): void {
    this.sums.progress++;
    this.sums.notReplayed[reason]++;
  }

  add(past: PastDecision, verdict: Verdict): void {
    const { sums } = this;
    sums.progress++;
    sums.before[past.outcome]++;
    sums.after[verdict.outcome]++;
    for (const code of past.codes ?? []) this.effectOf(code).before++;
    for (const code of codesOf(verdict)) {
      const effect = this.effectOf(code);
      effect.after++;
      addTotal(effect.amounts, past.content);
    }
    if (past.label) addLabelled(sums.labels[RATES_BY_LABEL[past.label]], past.outcome, verdict);
    if (verdict.outcome !== past.outcome) this.addChange(past, verdict);
  }

  private addChange(past: PastDecision, verdict: Verdict): void {
    const { id, orderId, label, content } = past;
    const codes = differingCodes(past.verdict?.errors ?? [], verdict.errors);
    this.sums.changed++;
    addTotal(this.sums.changedAmounts, content);
    for (const code of codes) {
      const effect = this.effectOf(code);
      effect.changed++;
      addTotal(effect.changedAmounts, content);
    }
    this.offer({
      decisionId: id,
      orderId,
      reference: content.reference ?? null,
      createdAt: new Date(past.at).toISOString(),
      totalAmount: content.totalAmount ?? null,
      currency: content.currency,
      label,
      before: past.outcome,
      after: verdict.outcome,
      codes,
    });
  }

  /** A common kind of change must leave room for the rare ones. */
  private offer(example: ExampleDto): void {
    const kind = [example.before, example.after, ...example.codes].join();
    const count = this.examplesByKind.get(kind) ?? 0;
    if (count >= EXAMPLES_OF_A_KIND || this.sums.examples.length >= MAX_EXAMPLES) return;
    this.examplesByKind.set(kind, count + 1);
    this.sums.examples.push(example);
  }

  private effectOf(code: string): CodeEffectDto {
    let effect = this.byCode.get(code);
    if (!effect) {
      effect = { before: 0, after: 0, changed: 0, amounts: {}, changedAmounts: {} };
      this.byCode.set(code, effect);
    }
    return effect;
  }
}

/** A total below zero or in no known currency is no money at stake, and must not offset any. */
function addTotal(amounts: Record<string, Amount>, { totalAmount, currency }: Order): void {
  const total = toMicros(totalAmount ?? 0);
  if (total <= 0n || !isCurrency(currency)) return;
  amounts[currency] = formatAmount(toMicros(amounts[currency] ?? 0) + total, currency);
}

function addLabelled(rates: LabelRatesDto, before: Outcome, { outcome: after }: Verdict): void {
  rates.labelled++;
  if (before !== 'accepted') rates.before.count++;
  if (after !== 'accepted') rates.after.count++;
  for (const side of [rates.before, rates.after]) side.rate = side.count / rates.labelled;
}

function differingCodes(before: Finding[], after: Finding[]): string[] {
  const [then, now] = [gravestByCode(before), gravestByCode(after)];
  const codes = new Set([...then.keys(), ...now.keys()]);
  return [...codes].filter((code) => then.get(code) !== now.get(code)).sort();
}

function gravestByCode(errors: Finding[]): Map<string, Finding['severity']> {
  const gravest = new Map<string, Finding['severity']>();
  for (const { code, severity } of errors) {
    if (gravest.get(code) !== 'reject') gravest.set(code, severity);
  }
  return gravest;
}
