import type { VNode } from 'preact';
import type {
  Finding,
  OrderStatus,
  PaymentStatus,
  RecordedDecision,
  StoredOrder,
} from '../api/types';
import { Badge } from '../ui/badge';
import { PAYMENTS, SEVERITY_TONES, STATUSES } from './wording';

export function StatusBadge({ status }: { status: OrderStatus }): VNode {
  const { tone, caption } = STATUSES[status];
  return <Badge tone={tone}>{caption}</Badge>;
}

export function PaymentBadge({ status }: { status: PaymentStatus }): VNode {
  const { tone, caption } = PAYMENTS[status];
  return <Badge tone={tone}>{caption}</Badge>;
}

interface Standing extends Pick<StoredOrder, 'status' | 'paymentStatus' | 'advisory'> {
  items?: StoredOrder['items'];
}

/** Where an order stands at present. */
export function OrderBadges({ of }: { of: Standing }): VNode {
  const { status, paymentStatus, advisory, items = [] } = of;
  const hasShippedSome = status !== 'fulfilled' && items.some(({ fulfilledQty }) => fulfilledQty);
  return (
    <span class="badges">
      <StatusBadge status={status} />
      {hasShippedSome && <Badge tone="info">Partly fulfilled</Badge>}
      {paymentStatus && <PaymentBadge status={paymentStatus} />}
      {advisory && <Badge tone="plain">Advisory</Badge>}
    </span>
  );
}

/** What has become of an attempt: its order's present state, unless it was rejected itself. */
export function AttemptBadges({ of }: { of: RecordedDecision }): VNode {
  const { occasion, outcome, orderStatus, paymentStatus } = of;
  if (occasion === 'decline') return <Badge tone="bad">Declined</Badge>;
  const isRefused = outcome === 'rejected' && occasion === 'replacement';
  if (!orderStatus || isRefused) return <StatusBadge status={outcome} />;
  return <OrderBadges of={{ status: orderStatus, paymentStatus } as Standing} />;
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
