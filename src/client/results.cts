import { isProblem, OutageError, type Problem } from './errors.cjs';
import type { Decision, Fault, Finding, Order } from './order-types.cjs';

/** Fit for the shopper. `pointer` is the member to mend, or `#` for the whole order. */
export interface Message extends Fault {
  /** The finding's, for a shop that words or translates its own. */
  code?: string;
}

type Result<Outcome, Ok, Members> = {
  outcome: Outcome;
  /** Whether the checkout may go on. */
  ok: Ok;
  /** If it may not, why: at least one. If it may, any doubts, such as a mistyped e-mail domain. */
  messages: Message[];
} & Members;

export type Refusal =
  | Result<'rejected', false, { decision: Decision }>
  | Result<'unreadable', false, { faults: Fault[] }>
  | Result<'duplicate', false, { orderId: string }>
  | Result<'unavailable', false, { error: OutageError }>;

/** Let through during an outage. */
export type Unchecked = Result<'unchecked', true, { error: OutageError }>;
export type Placed = Result<'accepted' | 'review', true, { order: Order }>;
export type Passed = Result<'accepted' | 'review', true, { decision: Decision }>;
export type Placement = Placed | Unchecked | Refusal;
export type Validation = Passed | Unchecked | Refusal;

const general = (detail: string): Message[] => [{ pointer: '#', detail }];
const REFUSED = 'We cannot take this order. Please contact us.';

export function placed(order: Order): Placed {
  const outcome = order.status === 'review' ? 'review' : 'accepted';
  return { outcome, ok: true, order, messages: publicOf(order.warnings) };
}

export function decided(decision: Decision): Passed | Refusal {
  const { outcome, warnings } = decision;
  if (outcome === 'rejected') return rejected(decision);
  return { outcome, ok: true, decision, messages: publicOf(warnings) };
}

export function unchecked(error: OutageError): Unchecked {
  return { outcome: 'unchecked', ok: true, error, messages: [] };
}

/** What a checkout must expect becomes a result. Anything else, such as a wrong key, is thrown. */
export function refusalOf(error: unknown): Refusal {
  if (error instanceof OutageError) {
    const messages = general('We cannot take orders just now. Please try again in a moment.');
    return { outcome: 'unavailable', ok: false, error, messages };
  }
  if (isProblem(error, 'order-rejected')) {
    const { type, title, status, detail, ...decision } = error.problem as Problem & Decision;
    return rejected(decision);
  }
  if (isProblem(error, 'duplicate-reference')) {
    const messages = general('This order has already been placed.');
    return { outcome: 'duplicate', ok: false, orderId: String(error.problem.orderId), messages };
  }
  if (isProblem(error, 'invalid-request', 'body-too-large')) {
    // A shopper can cause this, with a very long street, but its wording is for developers.
    const { errors: faults = general(error.problem.detail) } = error.problem;
    const messages = general('We cannot read this order. Please check what you have entered.');
    return { outcome: 'unreadable', ok: false, faults, messages };
  }
  throw error;
}

function rejected(decision: Decision): Refusal {
  const reasons = publicOf(decision.errors.filter(({ severity }) => severity === 'reject'));
  const messages = reasons.length > 0 ? reasons : general(REFUSED);
  return { outcome: 'rejected', ok: false, decision, messages };
}

function publicOf(findings: Finding[]): Message[] {
  return findings
    .filter((finding) => finding.public)
    .map(({ code, pointer, detail, suggestion }) => ({ code, pointer, detail, suggestion }));
}
