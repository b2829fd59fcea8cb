import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Query } from '../api/client';
import { useResource } from '../api/queries';
import type { StoredOrder } from '../api/types';
import { hrefOf } from '../shell/route';
import { useMay } from '../shell/session';
import { formatAmount, formatMoment } from '../ui/format';
import { Icon } from '../ui/icon';
import { Loaded } from '../ui/loaded';
import { Notice } from '../ui/notice';
import { OrderBadges } from './badges';
import { OrderDossier } from './dossier';
import { EraseDialog } from './erase-dialog';
import { MoveDialog } from './move-dialog';
import { referenceOf } from './wording';

/** `query` is the search that led here. */
export function OrderPage({ id, query }: { id: string; query: Query }): VNode {
  const stored = useResource<StoredOrder>(`/orders/${id}`);
  return (
    <article class="stack reading">
      <a class="back" href={hrefOf({ view: 'orders', query })}>
        <Icon name="back" /> Orders
      </a>
      <Loaded from={stored}>
        {(order) => (
          <>
            <Head order={order} />
            <OrderDossier order={order} />
          </>
        )}
      </Loaded>
    </article>
  );
}

function Head({ order }: { order: StoredOrder }): VNode {
  const { id, status, revision, paymentStatus, expiresAt, advisory, erasedAt } = order;
  const [asked, setAsked] = useState<'fulfill' | 'cancel' | 'erase'>();
  const [mayMove, mayReview, mayErase] = [useMay('checkout'), useMay('reviewer'), useMay('admin')];
  const isOpen = status === 'accepted' || status === 'review';
  const canShip = advisory ? isOpen : status === 'accepted' && paymentStatus !== 'pending';
  const close = (): void => setAsked(undefined);
  return (
    <>
      <div class="spread order-head">
        <div class="titles">
          <div>
            <h1>{referenceOf(order, id)}</h1>{' '}
            <span role="status">
              <OrderBadges of={order} />
            </span>
          </div>
          <p class="muted">
            {formatAmount(order.totalAmount, order.currency)} · Placed on{' '}
            {formatMoment(order.createdAt)}
            {revision > 1 && ` · Revision\u00a0${revision}`}
          </p>
        </div>
        <div class="row">
          {mayErase && !erasedAt && <button onClick={() => setAsked('erase')}>Erase</button>}
          {mayMove && isOpen && <button onClick={() => setAsked('cancel')}>Cancel</button>}
          {mayMove && canShip && (
            <button class="primary" onClick={() => setAsked('fulfill')}>
              Fulfil
            </button>
          )}
        </div>
      </div>
      {status === 'review' && (
        <Notice tone="held">
          This order waits for a review.
          {mayReview && <a href={hrefOf({ view: 'review', id })}>Review it</a>}
        </Notice>
      )}
      {expiresAt && (
        <Notice tone="held">
          It cannot be fulfilled until it is paid, and is cancelled on {formatMoment(expiresAt)} if
          it is not.
        </Notice>
      )}
      {asked === 'erase' && <EraseDialog order={order} onClose={close} />}
      {asked && asked !== 'erase' && <MoveDialog order={order} move={asked} onClose={close} />}
    </>
  );
}
