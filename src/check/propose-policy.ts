import { writeFile } from 'node:fs/promises';
import type { Policy } from '../domain/policy.js';
import { quote } from '../files/file-fault.js';
import { InvalidPolicy } from '../policy/policy-reader.js';
import type { PastOrders, Visit } from '../proposals/past-orders.js';
import { DEFAULT_REVIEW_RATE } from '../proposals/proposal.js';
import type { Proposer } from '../proposals/proposer.js';
import { CannotCheck } from './cannot-check.js';
import type { CheckReport } from './check-report.js';
import { about } from './input-files.js';

export interface ProposeOptions {
  /** Where to write it. */
  propose?: string;
  reviewRate?: string;
}

/** Judges the files under a policy. */
type Judge = (policy: Policy, visit: Visit) => Promise<CheckReport>;

const RATE = /^(\d+(?:\.\d*)?|\.\d+) ?(%?)$/;
/** Without its sign, 0.5 may as well mean half a percent as a half. */
const MOST_WITHOUT_SIGN = 0.1;

export function readReviewRate({ propose, reviewRate: text }: ProposeOptions): number {
  if (text === undefined) return DEFAULT_REVIEW_RATE;
  if (propose === undefined) throw new CannotCheck('--review-rate goes with --propose FILE.');
  const [, number, sign] = RATE.exec(text.trim()) ?? [];
  const rate = Number(sign ? `${number}e-2` : number);
  if (sign ? rate <= 1 : rate < MOST_WITHOUT_SIGN) return rate;
  throw new CannotCheck(
    `--review-rate is a percentage up to 100%, such as 1%, not ${quote(text)}.`,
  );
}

/** Writes the proposal, and gives it with the report of the policy that it starts from. */
export async function proposePolicy(
  proposer: Proposer,
  judge: Judge,
  { start, path, reviewRate }: { start: Policy; path: string; reviewRate: number },
): Promise<CheckReport> {
  let first: CheckReport | undefined;
  const orders: PastOrders = {
    judge: (policy, visit) => judge(policy, visit).then((report) => (first ??= report)),
  };
  try {
    const proposal = await proposer.propose(orders, start, reviewRate);
    await about(path, () => writeFile(path, proposal.yaml));
    return Object.assign(first!, { proposal });
  } catch (error) {
    if (!(error instanceof InvalidPolicy)) throw error;
    throw new CannotCheck(`The proposed policy would not be valid: ${error.message}`);
  }
}
