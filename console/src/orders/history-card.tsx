import type { VNode } from 'preact';
import type { HistoryEntry } from '../api/types';
import { formatCount, formatMoment } from '../ui/format';
import { Card } from '../ui/page';
import { StatusBadge } from './badges';

export const DEEDS: Record<HistoryEntry['action'], string> = {
  place: 'placed',
  replace: 'revised',
  pay: 'took payment for',
  hold: 'asked for a review of',
  approve: 'approved',
  reject: 'rejected',
  expire: 'expired',
  cancel: 'cancelled',
  fulfill: 'fulfilled',
};

export function HistoryCard({ history }: { history: HistoryEntry[] }): VNode {
  return (
    <Card title="History">
      <ol class="entries">
        {history.map(({ action, status, actor, at, note, items }, index) => (
          <li key={index}>
            <div class="spread">
              <span>
                <StatusBadge status={status} /> <strong>{actor}</strong> {DEEDS[action]}{' '}
                {items?.map(({ sku, qty }) => `${formatCount(qty)} × ${sku}`).join(', ') ?? 'it'}
              </span>
              <span class="muted small">{formatMoment(at)}</span>
            </div>
            {note && <p class="muted">{note}</p>}
          </li>
        ))}
      </ol>
    </Card>
  );
}
