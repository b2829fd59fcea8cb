import type { Finding, Issue } from '../domain/finding.js';
import type { LinkPolicy, Policy } from '../domain/policy.js';
import { Problem } from '../domain/problem.js';
import type { Decision, Verdict } from '../domain/verdict.js';
import type { Codes, OrderValidator } from './order-validator.js';

/**
 * Gives each issue its severity, and drops the ignored. A fixed code keeps its own; otherwise the
 * policy's `severities` outrank a rule's own severity, which outranks the code's default.
 */
export function toFindings(
  issues: readonly Issue[],
  { codes }: OrderValidator,
  handlerName: string,
  { severities }: Policy,
): Finding[] {
  const findings: Finding[] = [];
  for (const {
    code,
    severity: own,
    pointer = '#',
    detail,
    suggestion,
    public: isPublic,
  } of issues) {
    const declared = codes[code];
    const chosen = Object.hasOwn(severities, code) ? severities[code] : own;
    const severity = (declared?.fixed ? undefined : chosen) ?? declared?.severity ?? 'reject';
    if (severity === 'ignore') continue;
    const finding: Finding = {
      code,
      severity,
      handlerName,
      pointer,
      detail,
      public: isPublic ?? declared?.public ?? false,
    };
    if (suggestion !== undefined) finding.suggestion = suggestion;
    findings.push(finding);
  }
  return findings;
}

const UNAVAILABLE = 'chain.unavailable';
const SEVERITY_ON_ERROR = { fail: 'reject', review: 'review', skip: 'warn' } as const;

export const CHAIN_CODES: Codes = {
  [UNAVAILABLE]: {
    severity: 'reject',
    fixed: true,
    description: 'A link threw or ran out of time. Its `onError` sets the severity.',
  },
};

export function unavailable(handlerName: string, onError: LinkPolicy['onError'] = 'fail'): Finding {
  const detail = `${handlerName} could not judge this order.`;
  return {
    code: UNAVAILABLE,
    severity: SEVERITY_ON_ERROR[onError],
    handlerName,
    pointer: '#',
    detail,
    public: false,
  };
}

/** Whether a link that the order cannot do without was unavailable, so that nothing is decided. */
export function isUndecided({ errors }: Verdict): boolean {
  return errors.some(({ code, severity }) => code === UNAVAILABLE && severity === 'reject');
}

export function assertDecided(decision: Decision): Decision {
  if (!isUndecided(decision)) return decision;
  const detail = 'The order could not be judged in full. Nothing was stored.';
  throw new Problem('chain-unavailable', detail, decision);
}
