import {
  MutationCache,
  QueryCache,
  QueryClient,
  useInfiniteQuery,
  useQuery,
  type UseInfiniteQueryResult,
  type UseQueryResult,
} from '@tanstack/preact-query';
import { call, isProblem, nullIfMissing, type Query } from './client';
import type { Page } from './types';

/** For what others change while it is on the screen. */
export const REFRESH_MS = 15_000;
const POLL_MS = 500;

// A query's key is its path in steps, so refreshing `/orders` refreshes each order too.
const keyOf = (path: string): string[] => path.split('/').slice(1);

// The service is often on this machine, where the browser's "offline" means nothing.
const networkMode = 'always';

export const queryClient = new QueryClient({
  defaultOptions: { queries: { retry: false, networkMode }, mutations: { networkMode } },
  queryCache: new QueryCache({
    onError: (error, { queryKey }) => queryKey[0] !== 'me' && noticeLostKey(error),
  }),
  mutationCache: new MutationCache({ onError: noticeLostKey }),
});

function noticeLostKey(error: Error): void {
  if (isProblem(error, 'unauthorized')) void refresh('/me');
}

/** Reads again whatever is shown from this path or below it. */
export function refresh(path: string): Promise<void> {
  return queryClient.invalidateQueries({ queryKey: keyOf(path) });
}

/** A decision shows its order's present state, so both are read again. */
export async function refreshOrders(): Promise<void> {
  await Promise.all([refresh('/orders'), refresh('/decisions')]);
}

interface Options {
  query?: Query;
  refetchInterval?: number;
}

export function useResource<Answer>(
  path: string,
  { query, refetchInterval }: Options = {},
): UseQueryResult<Answer> {
  return useQuery({
    queryKey: [...keyOf(path), query],
    queryFn: () => call<Answer>('GET', path, { query }),
    refetchInterval,
  });
}

/** `null` if there is no such thing. */
export function useOptional<Answer>(path: string): UseQueryResult<Answer | null> {
  return useQuery({
    queryKey: [...keyOf(path), 'optional'],
    queryFn: () => call<Answer>('GET', path).catch(nullIfMissing),
  });
}

/** A backtest or a proposal, read again until it has ended. */
export function useJob<Job extends { state: string }>(path: string): UseQueryResult<Job> {
  return useQuery({
    queryKey: keyOf(path),
    queryFn: () => call<Job>('GET', path),
    refetchInterval: ({ state }) => state.data?.state === 'running' && POLL_MS,
  });
}

export type List<Item> = UseInfiniteQueryResult<Item[] & Pick<Page<Item>, 'incomplete'>>;

/** A list's items, from as many pages as have been asked for. */
export function useList<Item>(path: string, { query, refetchInterval }: Options = {}): List<Item> {
  return useInfiniteQuery({
    queryKey: [...keyOf(path), query, 'pages'],
    queryFn: ({ pageParam: cursor }) =>
      call<Page<Item>>('GET', path, { query: { limit: '50', ...query, cursor } }),
    initialPageParam: '',
    getNextPageParam: ({ nextCursor }) => nextCursor,
    select: ({ pages }) =>
      Object.assign(
        pages.flatMap(({ data }) => data),
        { incomplete: pages.some(({ incomplete }) => incomplete) },
      ),
    // Sharing would copy the items alone.
    structuralSharing: false,
    refetchInterval,
  });
}
