import type { Label } from '../decisions/decision.entity.js';
import type { Policy } from '../domain/policy.js';
import type { Verdict } from '../domain/verdict.js';
import type { PastOrder } from '../facts/fact-kind.js';

/** A shop's history, in a file or in the record of decisions. */
export interface PastOrders {
  /** Replays all of it, oldest first: under the starting policy, and then under the proposed one. */
  judge(policy: Policy, visit: Visit): Promise<unknown>;
  /** Awaited often during long work, so that a running service can serve its orders. */
  pause?: Pause;
}

export type Visit = (judged: Judged) => void | Promise<void>;
export type Pause = () => Promise<void>;

export interface Judged {
  /** The same in every replay: a decision's id, or an order's place in the files. */
  id: string | number;
  /** What a person would find it by. */
  name: string | null;
  orderId?: string | null;
  past: PastOrder;
  label?: Label | null;
  /** Absent for an attempt that only counts towards velocity, such as a later payment. */
  verdict?: Verdict;
}
