import type { VNode } from 'preact';
import type { HistoryEntry, RecordedDecision } from '../api/types';
import { formatMoment } from '../ui/format';
import { Notice } from '../ui/notice';
import { HistoryCard } from './history-card';
import { LinesCard } from './lines-card';
import { MeasuresCard } from './measures-card';
import { OtherAttemptsCard } from './other-attempts-card';
import { PartyCards } from './party-cards';
import { VerdictCard } from './verdict-card';

interface Props {
  decision: RecordedDecision;
  /** A refused attempt never became an order, so it has none. */
  history?: HistoryEntry[];
}

/** All that is known of one attempt. */
export function Dossier({ decision, history }: Props): VNode {
  const { order, erasedAt } = decision;
  return (
    <>
      {erasedAt && (
        <Notice tone="info">Its personal data was erased on {formatMoment(erasedAt)}.</Notice>
      )}
      <VerdictCard verdict={decision} />
      <PartyCards order={order} />
      <LinesCard order={order} />
      <OtherAttemptsCard decision={decision} />
      <MeasuresCard decision={decision} />
      {history && <HistoryCard history={history} />}
    </>
  );
}
