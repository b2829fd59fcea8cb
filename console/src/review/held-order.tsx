import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { useResource } from '../api/queries';
import type { RecordedDecision, StoredOrder } from '../api/types';
import { Dossier } from '../orders/dossier';
import { hrefOf } from '../shell/route';
import { Icon } from '../ui/icon';
import { Loaded } from '../ui/loaded';
import { DecisionBar } from './decision-bar';

export const REFRESH_MS = 15_000;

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
            <Details order={order} />
          </>
        )}
      </Loaded>
    </article>
  );
}

function Details({ order }: { order: StoredOrder }): VNode {
  const recorded = useResource<RecordedDecision>(`/decisions/${order.decisionId}`);
  return (
    <Loaded from={recorded}>
      {(decision) => <Dossier decision={decision} history={order.history} />}
    </Loaded>
  );
}
