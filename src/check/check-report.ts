import type { Finding } from '../domain/finding.js';
import { codesOf, type Outcome, type Verdict } from '../domain/verdict.js';
import type { Remark } from '../files/file-fault.js';
import type { Label } from './file-order.js';

export interface UnreadableRow extends Remark {
  file: string;
}

const EXAMPLES = 3;

/** What a check found. Its members are what `--json` prints. */
export class CheckReport {
  /** The orders that were judged. */
  total = 0;
  readonly outcomes: Record<Outcome, number> = { accepted: 0, review: 0, rejected: 0 };
  /** Orders by the codes that they got, warnings too. */
  readonly byCode: Record<string, number> = {};
  readonly unreadable: UnreadableRow[] = [];
  readonly severities: Record<string, Finding['severity']> = {};
  /** The first few references for each code. */
  readonly examples: Record<string, string[]> = {};
  /** Labelled orders, and how many of them were held or rejected. */
  readonly labels: Partial<Record<Label, { total: number; stopped: number }>> = {};
  notes: string[] = [];

  add(reference: string, verdict: Verdict, label: Label | undefined): void {
    this.total++;
    this.outcomes[verdict.outcome]++;
    for (const { code, severity } of [...verdict.errors, ...verdict.warnings]) {
      if (this.severities[code] !== 'reject') this.severities[code] = severity;
    }
    for (const code of codesOf(verdict)) {
      this.byCode[code] = (this.byCode[code] ?? 0) + 1;
      const examples = (this.examples[code] ??= []);
      if (examples.length < EXAMPLES) examples.push(reference);
    }
    if (!label) return;
    const counts = (this.labels[label] ??= { total: 0, stopped: 0 });
    counts.total++;
    if (!verdict.isValid) counts.stopped++;
  }

  isAllAccepted(): boolean {
    return this.outcomes.accepted === this.total && this.unreadable.length === 0;
  }
}
