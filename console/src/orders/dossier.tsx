import type { VNode } from 'preact';
import { useList, useOptional, type List } from '../api/queries';
import type { RecordedDecision, StoredOrder } from '../api/types';
import { useMay } from '../shell/session';
import { formatMoment } from '../ui/format';
import { Loaded } from '../ui/loaded';
import { Notice } from '../ui/notice';
import { HistoryCard } from './history-card';
import { JudgementCards } from './judgement-cards';
import { LinesCard } from './lines-card';
import { MeasuresCard } from './measures-card';
import { OtherAttemptsCard } from './other-attempts-card';
import { PartyCards } from './party-cards';
import { VerdictCard } from './verdict-card';

/** All that is known of one attempt. */
export function AttemptDossier({ decision }: { decision: RecordedDecision }): VNode {
  return (
    <>
      <Erased at={decision.erasedAt} />
      <VerdictCard verdict={decision} />
      <PartyCards order={decision.order} />
      <LinesCard order={decision.order} products={decision.facts.products} />
      <OtherAttemptsCard decision={decision} />
      <MeasuresCard decision={decision} />
    </>
  );
}

/** All that is known of an order, as far as the role may read it. */
export function OrderDossier({ order }: { order: StoredOrder }): VNode {
  return useMay('reviewer') ? <WithDecisions order={order} /> : <OrderCards order={order} />;
}

function WithDecisions({ order }: { order: StoredOrder }): VNode {
  // An order outlives its decisions.
  const latest = useOptional<RecordedDecision>(`/decisions/${order.decisionId}`);
  const all = useList<RecordedDecision>('/decisions', { query: { orderId: order.id } });
  return (
    <Loaded from={latest}>
      {(decision) => <OrderCards order={order} record={decision && { decision, all }} />}
    </Loaded>
  );
}

interface Props {
  order: StoredOrder;
  /** Its latest decision, and all of them. */
  record?: { decision: RecordedDecision; all: List<RecordedDecision> } | null;
}

function OrderCards({ order, record }: Props): VNode {
  const { decision, all } = record ?? {};
  // A label stays on its decision when a payment or a revision brings a later one.
  const labelled = all?.data?.find(({ label }) => label);
  // Why it waits is what a reviewer needs first.
  const isHeld = order.status === 'review';
  return (
    <>
      <Erased at={order.erasedAt} />
      {isHeld && <VerdictCard verdict={order} />}
      <PartyCards order={order} />
      <LinesCard order={order} products={decision?.facts.products} />
      {all && <JudgementCards order={order} judgements={all} />}
      {!isHeld && <VerdictCard verdict={order} />}
      {decision && <OtherAttemptsCard key={decision.erasedAt} decision={decision} />}
      {decision && <MeasuresCard decision={decision} labelled={labelled} />}
      <HistoryCard history={order.history} />
    </>
  );
}

function Erased({ at }: { at?: string | null }): VNode | null {
  return at ? (
    <Notice tone="info">Its personal data was erased on {formatMoment(at)}.</Notice>
  ) : null;
}
