import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { StoredOrder } from '../api/types';
import { Codes, PaymentBadge } from '../orders/badges';
import { customerOf, referenceOf } from '../orders/wording';
import { hrefOf } from '../shell/route';
import { formatAmount } from '../ui/format';
import { TimeLeft } from './time-left';

interface Props {
  order: StoredOrder;
  isOpen: boolean;
  /** J and K move within the queue, so Tab need not cross all of it to reach the open order. */
  isTabStop: boolean;
}

export function QueueItem({ order, isOpen, isTabStop }: Props): VNode {
  const item = useRef<HTMLLIElement>(null);
  useEffect(() => {
    if (isOpen) item.current?.scrollIntoView({ block: 'nearest' });
  }, [isOpen]);
  return (
    <li ref={item}>
      <a
        href={hrefOf({ view: 'review', id: order.id })}
        aria-current={isOpen}
        tabIndex={isTabStop ? 0 : -1}
      >
        <strong class="clipped">{referenceOf(order, order.id)}</strong>
        <span class="number">{formatAmount(order.totalAmount, order.currency)}</span>
        <span class="muted clipped">{customerOf(order)}</span>
        {order.reviewExpiresAt && <TimeLeft until={order.reviewExpiresAt} />}
        {order.paymentStatus && <PaymentBadge status={order.paymentStatus} />}
        <Codes of={order.errors} />
      </a>
    </li>
  );
}
