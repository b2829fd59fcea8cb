import type { Finding } from './finding.js';

export const OUTCOMES = ['accepted', 'review', 'rejected'] as const;
export type Outcome = (typeof OUTCOMES)[number];

export const LINK_STATES = ['passed', 'failed', 'skipped', 'unavailable'] as const;

export interface LinkResult {
  handlerName: string;
  valid: boolean;
  state: (typeof LINK_STATES)[number];
  errors: string[];
}

/** What the chain says of one order. */
export interface Verdict {
  policyVersion: number;
  outcome: Outcome;
  isValid: boolean;
  errors: Finding[];
  warnings: Finding[];
  results: LinkResult[];
}

/** A verdict with the id under which it is answered and, unless it is a dry run, recorded. */
export interface Decision extends Verdict {
  decisionId: string;
}

export function verdictOf(
  policyVersion: number,
  findings: Finding[],
  results: LinkResult[],
): Verdict {
  const errors = findings.filter(({ severity }) => severity !== 'warn');
  const warnings = findings.filter(({ severity }) => severity === 'warn');
  const isValid = errors.length === 0;
  const rejected = errors.some(({ severity }) => severity === 'reject');
  const outcome = isValid ? 'accepted' : rejected ? 'rejected' : 'review';
  return { policyVersion, outcome, isValid, errors, warnings, results };
}

/** Each code once, however many lines it was found on. */
export function codesOf({ errors, warnings }: Pick<Verdict, 'errors' | 'warnings'>): string[] {
  return [...new Set([...errors, ...warnings].map(({ code }) => code))];
}
