import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { REFRESH_MS, useList } from '../api/queries';
import type { StoredOrder } from '../api/types';
import { hrefOf, replaceRoute, type Route } from '../shell/route';
import { useCaller } from '../shell/session';
import { FirstSteps } from '../start/first-steps';
import { formatCount } from '../ui/format';
import { useMedia, useShortcuts } from '../ui/hooks';
import { Empty, Paged } from '../ui/loaded';
import { Notice } from '../ui/notice';
import { PageHead } from '../ui/page';
import { HeldOrder } from './held-order';
import { QueueItem } from './queue-item';

const open = (order?: StoredOrder): void => replaceRoute({ view: 'review', id: order?.id });

export function ReviewView({ id }: Route): VNode {
  const { role } = useCaller();
  const queue = useList<StoredOrder>('/orders', {
    query: { status: 'review', sort: 'oldest' },
    refetchInterval: REFRESH_MS,
  });
  const [lastDeed, setLastDeed] = useState<string>();
  const orders = queue.data ?? [];
  const at = orders.findIndex((order) => order.id === id);

  // The first order is opened by its id, so a change of the queue never swaps it under the reader.
  const hasRoomForBoth = useMedia('(min-width: 1000px)');
  const first = queue.isFetching ? undefined : orders[0];
  useEffect(() => {
    if (!id && first && hasRoomForBoth) open(first);
  }, [id, first, hasRoomForBoth]);

  function step(by: number): void {
    const order = orders[at + by];
    if (order) open(order);
    else if (by > 0 && queue.hasNextPage) void queue.fetchNextPage();
  }
  useShortcuts({ j: () => step(1), k: () => step(-1) });

  // A quick reviewer is ahead of the queue, which may still list what was just decided.
  const decided = useRef(new Set<typeof id>());
  function moveOn(deed: string): void {
    setLastDeed(deed);
    decided.current.add(id);
    const isWaiting = (order: StoredOrder): boolean => !decided.current.has(order.id);
    open(orders.slice(at + 1).find(isWaiting) ?? orders.findLast(isWaiting));
  }

  const count = `${formatCount(orders.length)}${queue.hasNextPage ? '+' : ''}`;
  return (
    <>
      <PageHead
        title="Review queue"
        about={orders.length > 0 && `${count} to review, oldest first.`}
      >
        {lastDeed && <Notice tone="good">{lastDeed}</Notice>}
        {orders.length > 1 && (
          <span class="muted small keys">
            <kbd>J</kbd> next <kbd>K</kbd> previous
          </span>
        )}
      </PageHead>
      {queue.data?.length === 0 && <FirstSteps />}
      <div class={id ? 'review with-order' : 'review'}>
        <section class="card queue" aria-label="Orders to review">
          <Paged
            from={queue}
            empty={
              <Empty title="Nothing to review">
                An order that the policy sends to review waits here, with its stock reserved.{' '}
                {role === 'admin' && (
                  <a href={hrefOf({ view: 'try' })}>See how an order is judged.</a>
                )}
              </Empty>
            }
          >
            {() => (
              <ol>
                {orders.map((order) => (
                  <QueueItem
                    key={order.id}
                    order={order}
                    isOpen={order.id === id}
                    isTabStop={at < 0 || order.id === id}
                  />
                ))}
              </ol>
            )}
          </Paged>
        </section>
        {id && <HeldOrder key={id} id={id} onDecided={moveOn} />}
      </div>
    </>
  );
}
