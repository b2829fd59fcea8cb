import type { Severity } from './finding.js';

/** A policy that has been checked, with every default filled in. */
export interface Policy {
  currencies: [string, ...string[]];
  chain: LinkPolicy[];
  severities: Record<string, Severity>;
  reviewExpiry: string;
}

export const ON_ERROR = ['fail', 'review', 'skip'] as const;

export interface LinkPolicy {
  handler: string;
  /** The link's name in `results`, for a handler that stands in the chain more than once. */
  name?: string;
  options: Record<string, unknown>;
  when?: string;
  stopOnFailure?: boolean;
  timeoutMs?: number;
  onError?: (typeof ON_ERROR)[number];
}
