import { keepPreviousData, useQuery } from '@tanstack/preact-query';
import { call, faultsOf } from '../api/client';
import type { Fault, Policy } from '../api/types';
import type { Mark } from '../editor/marks';
import { useSettled } from '../ui/hooks';

interface Check {
  /** With its defaults filled in. Absent if the text has faults. */
  policy?: Policy;
  faults: Mark[];
  /** What is valid, but unlikely to be meant. */
  warnings: Mark[];
}

const UNCHECKED: Check = { faults: [], warnings: [] };

async function check(text: string): Promise<Check> {
  try {
    const { policy, warnings } = await call<{ policy: Policy; warnings: Fault[] }>(
      'POST',
      '/policy/validate',
      {
        body: text,
        headers: { 'content-type': 'application/yaml' },
      },
    );
    return { policy, faults: [], warnings: warnings.map((each) => ({ ...each, tone: 'held' })) };
  } catch (error) {
    const faults = faultsOf(error);
    if (faults.length === 0) throw error;
    return { faults: faults.map((fault) => ({ ...fault, tone: 'bad' })), warnings: [] };
  }
}

/** The service's word on a policy's text. Until `isCurrent`, it is about an earlier text. */
export function useCheck(
  text: string,
): Check & { isCurrent: boolean; error: Error | null; retry: () => void } {
  const settled = useSettled(text);
  const { data, error, isPlaceholderData, refetch } = useQuery({
    queryKey: ['check', settled],
    queryFn: () => check(settled),
    placeholderData: keepPreviousData,
    structuralSharing: false,
    gcTime: 0,
  });
  const isCurrent = settled === text && !!data && !isPlaceholderData;
  return { ...(data ?? UNCHECKED), isCurrent, error, retry: () => void refetch() };
}
