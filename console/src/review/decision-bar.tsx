import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { refreshOrders } from '../api/queries';
import type { StoredOrder } from '../api/types';
import { OrderBadges } from '../orders/badges';
import { DEEDS } from '../orders/history-card';
import { customerOf, referenceOf } from '../orders/wording';
import { hrefOf } from '../shell/route';
import { useCaller } from '../shell/session';
import { Confirm } from '../ui/confirm';
import { Field } from '../ui/form';
import { formatAmount, formatMoment } from '../ui/format';
import { useShortcuts } from '../ui/hooks';
import { Notice } from '../ui/notice';
import { decide, type Ruling } from './decide';
import { TimeLeft } from './time-left';

const RULINGS = {
  approve: { verb: 'Approve', effect: 'The order is accepted, and keeps its stock.' },
  reject: { verb: 'Reject', effect: 'The order is rejected for good, and its stock is freed.' },
};

interface Props {
  order: StoredOrder;
  onDecided: (deed: string) => void;
}

export function DecisionBar({ order, onDecided }: Props): VNode {
  const { name } = useCaller();
  const [asked, setAsked] = useState<Ruling>();
  const [cameSecond, setCameSecond] = useState(false);
  const reference = referenceOf(order, order.id);
  const isHeld = order.status === 'review';
  const settling = isHeld
    ? undefined
    : order.history.findLast((_, at) => order.history[at - 1]?.status === 'review');
  useShortcuts(isHeld ? { a: () => setAsked('approve'), r: () => setAsked('reject') } : {});

  async function rule(ruling: Ruling, note = ''): Promise<void> {
    const wasFirst = await decide(order.id, ruling, note.trim(), name);
    if (wasFirst) onDecided(`You ${DEEDS[ruling]} ${reference}.`);
    setCameSecond(!wasFirst);
    await refreshOrders();
  }

  return (
    <div class="card stack decision-bar">
      <div class="spread">
        <div class="titles">
          <h2>
            <a href={hrefOf({ view: 'orders', id: order.id })}>{reference}</a>{' '}
            <OrderBadges of={order} />
          </h2>
          <p class="muted">
            {formatAmount(order.totalAmount, order.currency)} · {customerOf(order)}
            {order.reviewExpiresAt && (
              <>
                {' · '}
                <TimeLeft until={order.reviewExpiresAt} />
              </>
            )}
          </p>
        </div>
        {isHeld && (
          <div class="row">
            <button aria-keyshortcuts="R" onClick={() => setAsked('reject')}>
              Reject <kbd aria-hidden>R</kbd>
            </button>
            <button class="primary" aria-keyshortcuts="A" onClick={() => setAsked('approve')}>
              Approve <kbd aria-hidden>A</kbd>
            </button>
          </div>
        )}
      </div>
      {settling && (
        <Notice tone={cameSecond ? 'bad' : 'info'}>
          {cameSecond ? 'Someone else decided first, so nothing was changed' : 'Already decided'}:{' '}
          {settling.actor} {DEEDS[settling.action]} it on {formatMoment(settling.at)}.
        </Notice>
      )}
      {asked && (
        <Confirm
          title={`${RULINGS[asked].verb} ${reference}?`}
          verb={RULINGS[asked].verb}
          isDrastic={asked === 'reject'}
          action={({ note }) => rule(asked, note)}
          onClose={() => setAsked(undefined)}
        >
          <p class="muted">{RULINGS[asked].effect}</p>
          <Field label="Note (optional)">
            <input name="note" autocomplete="off" />
          </Field>
        </Confirm>
      )}
    </div>
  );
}
