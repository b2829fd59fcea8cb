import type { VNode } from 'preact';
import type { Finding, OrderStatus } from '../api/types';
import { Badge } from '../ui/badge';
import { SEVERITY_TONES, STATUSES } from './wording';

export function StatusBadge({ status }: { status: OrderStatus }): VNode {
  const { tone, caption } = STATUSES[status];
  return <Badge tone={tone}>{caption}</Badge>;
}

/** Each code once, however many lines it was found on. */
export function Codes({ of }: { of: Finding[] }): VNode {
  const severities = new Map(of.map(({ code, severity }) => [code, severity]));
  return (
    <span class="codes">
      {[...severities].map(([code, severity]) => (
        <code key={code} class={SEVERITY_TONES[severity]}>
          {code}
        </code>
      ))}
    </span>
  );
}
