import type { Policy } from '../domain/policy.js';
import type { Outcome } from '../domain/verdict.js';
import type { Reason } from './draft.js';

export const DEFAULT_REVIEW_RATE = 0.01;

/** What one policy does to some orders. To stop an order is to hold or reject it. */
export interface Figures extends Record<Outcome, number> {
  fraudStopped: number;
  /** Of those that are not labelled fraud. */
  goodStopped: number;
}

export interface Comparison {
  orders: number;
  /** Those labelled so. */
  fraud: number;
  /** Under the policy that the proposal starts from. */
  before: Figures;
  after: Figures;
}

/** The orders that are still refused, for something other than a limit. */
export interface WrongOrders {
  total: number;
  byCode: Record<string, number>;
  /** The first of each code. */
  orders: { reference: string | null; decisionId?: string; codes: string[] }[];
}

/** It holds no personal data, since erasure does not reach it. */
export interface Proposal {
  /** The policy as a person would write it, with `reasons` as comments. */
  yaml: string;
  /** The same with every default filled in. */
  policy: Policy;
  orders: number;
  reasons: Reason[];
  notes: string[];
  wrong: WrongOrders;
  /** On the orders that it was learnt from, which flatters it. */
  all: Comparison;
  /** What was learnt from the earlier orders alone, on the later ones. `null` with too few. */
  later: (Comparison & { learntFrom: number }) | null;
}
