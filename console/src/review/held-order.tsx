import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { REFRESH_MS, useResource } from '../api/queries';
import type { StoredOrder } from '../api/types';
import { OrderDossier } from '../orders/dossier';
import { hrefOf } from '../shell/route';
import { Icon } from '../ui/icon';
import { Loaded } from '../ui/loaded';
import { DecisionBar } from './decision-bar';

export function HeldOrder({
  id,
  onDecided,
}: {
  id: string;
  onDecided: (deed: string) => void;
}): VNode {
  const stored = useResource<StoredOrder>(`/orders/${id}`, { refetchInterval: REFRESH_MS });
  useEffect(() => void scrollTo(0, 0), []);
  return (
    <article class="stack" aria-label="Order">
      <a class="back" href={hrefOf({ view: 'review' })}>
        <Icon name="back" /> Queue
      </a>
      <Loaded from={stored}>
        {(order) => (
          <>
            <DecisionBar order={order} onDecided={onDecided} />
            <OrderDossier order={order} />
          </>
        )}
      </Loaded>
    </article>
  );
}
