import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { useResource } from '../api/queries';
import type { RecordedDecision, StoredOrder } from '../api/types';
import { StatusBadge } from '../orders/badges';
import { Dossier } from '../orders/dossier';
import { referenceOf } from '../orders/wording';
import { hrefOf } from '../shell/route';
import { formatMoment } from '../ui/format';
import { Icon } from '../ui/icon';
import { Loaded } from '../ui/loaded';
import { Notice } from '../ui/notice';
import { PageHead } from '../ui/page';

export function DecisionPage({ id }: { id: string }): VNode {
  const recorded = useResource<RecordedDecision>(`/decisions/${id}`);
  useEffect(() => void scrollTo(0, 0), []);
  return (
    <article class="stack reading">
      <a class="back" href={hrefOf({ view: 'decisions' })}>
        <Icon name="back" /> Decisions
      </a>
      <Loaded from={recorded}>
        {(decision) => (
          <>
            <PageHead
              title={referenceOf(decision.order, decision.orderId ?? id)}
              about={`Sent by ${decision.caller} on ${formatMoment(decision.createdAt)}.`}
            >
              <StatusBadge status={decision.outcome} />
            </PageHead>
            {decision.orderId ? <WithOrder decision={decision} /> : <Dossier decision={decision} />}
          </>
        )}
      </Loaded>
    </article>
  );
}

function WithOrder({ decision }: { decision: RecordedDecision }): VNode {
  const stored = useResource<StoredOrder>(`/orders/${decision.orderId}`);
  return (
    <Loaded from={stored}>
      {({ id, status, history }) => (
        <>
          {status === 'review' && (
            <Notice tone="held">
              This order is still waiting.
              <a href={hrefOf({ view: 'review', id })}>Review it</a>
            </Notice>
          )}
          <Dossier decision={decision} history={history} />
        </>
      )}
    </Loaded>
  );
}
