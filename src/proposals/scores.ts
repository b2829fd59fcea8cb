import type { Outcome } from '../domain/verdict.js';
import type { Judged } from './past-orders.js';
import type { Comparison, Figures, WrongOrders } from './proposal.js';
import type { Sample } from './samples.js';

/** How an order fared under the policy that the proposal starts from. */
export type Baseline = Pick<Sample, 'id' | 'outcome' | 'isFraud'>;
export type Outcomes = Map<Judged['id'], Outcome>;

const LIMITS = ['inventory.max_quantity', 'fraud.high_amount', 'fraud.velocity'];
const LISTED_OF_A_CODE = 200;

/** An order that could not be judged a second time is on neither side. */
export function compare(samples: Baseline[], outcomes: Outcomes): Comparison {
  const judged = samples.filter(({ id }) => outcomes.has(id));
  return {
    orders: judged.length,
    fraud: judged.filter(({ isFraud }) => isFraud).length,
    before: figuresOf(judged, ({ outcome }) => outcome),
    after: figuresOf(judged, ({ id }) => outcomes.get(id)!),
  };
}

export function addIfWrong(wrong: WrongOrders, { id, name, verdict }: Judged): void {
  if (verdict?.outcome !== 'rejected') return;
  const faults = verdict.errors.filter((e) => e.severity === 'reject' && !LIMITS.includes(e.code));
  const codes = [...new Set(faults.map(({ code }) => code))];
  if (codes.length === 0) return;
  wrong.total++;
  for (const code of codes) wrong.byCode[code] = (wrong.byCode[code] ?? 0) + 1;
  if (codes.every((code) => wrong.byCode[code]! > LISTED_OF_A_CODE)) return;
  wrong.orders.push({ reference: name, ...(typeof id === 'string' && { decisionId: id }), codes });
}

function figuresOf(samples: Baseline[], outcomeOf: (sample: Baseline) => Outcome): Figures {
  const figures = { accepted: 0, review: 0, rejected: 0, fraudStopped: 0, goodStopped: 0 };
  for (const sample of samples) {
    const outcome = outcomeOf(sample);
    figures[outcome]++;
    if (outcome !== 'accepted') figures[sample.isFraud ? 'fraudStopped' : 'goodStopped']++;
  }
  return figures;
}
