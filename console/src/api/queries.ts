import {
  MutationCache,
  QueryCache,
  QueryClient,
  useInfiniteQuery,
  useQuery,
  type UseInfiniteQueryResult,
  type UseQueryResult,
} from '@tanstack/preact-query';
import { call, isProblem, type Query } from './client';
import type { Page } from './types';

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

export type List<Item> = UseInfiniteQueryResult<Item[]>;

/** A list's items, from as many pages as have been asked for. */
export function useList<Item>(path: string, { query, refetchInterval }: Options = {}): List<Item> {
  return useInfiniteQuery({
    queryKey: [...keyOf(path), query, 'pages'],
    queryFn: ({ pageParam: cursor }) =>
      call<Page<Item>>('GET', path, { query: { limit: '50', ...query, cursor } }),
    initialPageParam: '',
    getNextPageParam: ({ nextCursor }) => nextCursor,
    select: ({ pages }) => pages.flatMap(({ data }) => data),
    refetchInterval,
  });
}
