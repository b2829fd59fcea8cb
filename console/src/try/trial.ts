import { call, faultsOf, isProblem } from '../api/client';
import type { Verdict } from '../api/types';
import type { Mark } from '../editor/marks';
import { linksOf } from '../orders/links';
import { SEVERITY_TONES } from '../orders/wording';

/** A finding of the chain, or a fault that kept the order from reaching it. */
export interface Remark extends Mark {
  code?: string;
  suggestion?: string;
  /** Its link's place in the chain, from 1. */
  link?: number;
}

export interface Trial {
  /** Absent if the order cannot be read. */
  verdict?: Verdict;
  /** A link that the policy cannot do without was unavailable. */
  isUndecided?: boolean;
  remarks: Remark[];
}

export async function tryOrder(text: string): Promise<Trial> {
  try {
    return trialOf(await call<Verdict>('POST', '/orders/validate', { body: text }));
  } catch (error) {
    if (isProblem(error, 'chain-unavailable')) {
      return { ...trialOf(error.body as Verdict), isUndecided: true };
    }
    const faults = faultsOf(error);
    if (faults.length === 0) throw error;
    // A fault's suggestion is a member's name and not its value, so it is not offered.
    return { remarks: faults.map(({ pointer, detail }) => ({ pointer, detail, tone: 'bad' })) };
  }
}

function trialOf(verdict: Verdict): Trial {
  const remarks = linksOf(verdict).flatMap(({ findings }, index) =>
    findings.map((finding) => ({
      ...finding,
      tone: SEVERITY_TONES[finding.severity],
      link: index + 1,
    })),
  );
  return { verdict, remarks };
}
