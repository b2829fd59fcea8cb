import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { refresh, useResource } from '../api/queries';
import type { Page } from '../api/types';
import { useModule } from '../ui/use-module';

const POLL_MS = 5000;

/** How to begin, for as long as the service has no order. */
export function FirstSteps(): VNode | null {
  const { data } = useResource<Page<unknown>>('/orders', {
    query: { limit: '1' },
    refetchInterval: POLL_MS,
  });
  const hasOrders = data && data.data.length > 0;
  // The list beside it must show the first order as these steps go.
  useEffect(() => void (hasOrders && refresh('/orders')), [hasOrders]);
  return hasOrders === false ? <Steps /> : null;
}

function Steps(): VNode | null {
  const { data } = useModule('start', () => import('./start-cards'));
  return data ? <data.StartCards /> : null;
}
