import type { VNode } from 'preact';
import { useResource } from '../api/queries';
import type { RecordedDecision } from '../api/types';
import { AttemptBadges } from '../orders/badges';
import { AttemptDossier } from '../orders/dossier';
import { referenceOf, STATUSES } from '../orders/wording';
import { hrefOf } from '../shell/route';
import { formatMoment } from '../ui/format';
import { Icon } from '../ui/icon';
import { Loaded } from '../ui/loaded';
import { Notice } from '../ui/notice';
import { PageHead } from '../ui/page';

export function DecisionPage({ id }: { id: string }): VNode {
  const recorded = useResource<RecordedDecision>(`/decisions/${id}`);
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
              <AttemptBadges of={decision} />
            </PageHead>
            {decision.orderId && (
              <Notice tone="info">
                This is the order as it was judged then. The outcome was{' '}
                {STATUSES[decision.outcome].caption}.
                <a href={hrefOf({ view: 'orders', id: decision.orderId })}>Open the order</a>
              </Notice>
            )}
            <AttemptDossier decision={decision} />
          </>
        )}
      </Loaded>
    </article>
  );
}
