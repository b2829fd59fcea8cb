import type { Finding } from '../domain/finding.js';
import { codesOf, type Outcome, type Verdict } from '../domain/verdict.js';
import type { Remark } from '../files/file-fault.js';
import type { ColumnUse } from '../files/member-columns.js';
import { valueBehind } from './code-values.js';
import type { Proposal } from '../proposals/proposal.js';
import type { FileOrder, Label } from './file-order.js';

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
  /** For a code, its orders by the currency, method, country or product that it is about. */
  readonly values: Record<string, Record<string, number>> = {};
  /** What each column of the tables was read as. */
  columns: ColumnUse[] = [];
  notes: string[] = [];
  /** With `--propose`. The rest is about the policy that it starts from. */
  proposal?: Proposal;

  addColumns(orders: readonly FileOrder[]): void {
    const uses = [...new Set(orders.map(({ columns }) => columns))].flatMap((each) => each ?? []);
    this.columns = [...new Map(uses.map((use) => [`${use.member}=${use.header}`, use])).values()];
  }

  /** `body` is the order as the file has it. */
  addValues({ errors, warnings }: Verdict, body: unknown): void {
    const counted = new Set<string>();
    for (const finding of [...errors, ...warnings]) {
      const value = valueBehind(finding, body);
      if (!value || counted.has(`${finding.code} ${value}`)) continue;
      counted.add(`${finding.code} ${value}`);
      const counts = (this.values[finding.code] ??= Object.create(null) as Record<string, number>);
      counts[value] = (counts[value] ?? 0) + 1;
    }
  }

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
