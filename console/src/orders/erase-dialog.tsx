import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { call } from '../api/client';
import { refreshOrders } from '../api/queries';
import type { StoredOrder } from '../api/types';
import { Confirm } from '../ui/confirm';
import { Checkbox } from '../ui/form';
import { Notice } from '../ui/notice';
import { referenceOf } from './wording';

export function EraseDialog({
  order,
  onClose,
}: {
  order: StoredOrder;
  onClose: () => void;
}): VNode {
  const { id, email } = order.customer ?? {};
  const [isForAll, setIsForAll] = useState(false);

  async function erase(): Promise<void> {
    const body = { orderId: order.id, ...(isForAll && { id, email }) };
    await call('POST', '/customers/erase', { body });
    await refreshOrders();
  }

  return (
    <Confirm
      title={`Erase the personal data of ${referenceOf(order, order.id)}?`}
      verb="Erase"
      isDrastic
      action={erase}
      onClose={onClose}
    >
      <p class="muted">
        Its customer, addresses, payment details and notes go for good. Lines and amounts stay.
      </p>
      {(order.status === 'accepted' || order.status === 'review') && (
        <Notice tone="held">This order has yet to ship, and loses its address too.</Notice>
      )}
      {(id ?? email) && (
        <Checkbox
          label={`Also every other order and attempt of ${email ?? id}`}
          checked={isForAll}
          onChange={setIsForAll}
        />
      )}
    </Confirm>
  );
}
