import type { ComponentChildren, VNode } from 'preact';
import type { List } from '../api/queries';
import { Failure } from './notice';

interface LoadedProps<Data> {
  from: { data: Data | undefined; error: Error | null; refetch(): unknown };
  children: (data: Data) => ComponentChildren;
}

/** The loading and error states of a query. What was read before stays under a later error. */
export function Loaded<Data>({ from, children }: LoadedProps<Data>): VNode {
  const { data, error } = from;
  return (
    <>
      <Failure error={error} retry={() => from.refetch()} />
      {data === undefined ? !error && <Loading /> : children(data)}
    </>
  );
}

interface PagedProps<Item> {
  from: List<Item>;
  empty: VNode;
  children: (items: Item[]) => ComponentChildren;
}

/** `Loaded` for a list, which may be empty or have more. */
export function Paged<Item>({ from, empty, children }: PagedProps<Item>): VNode {
  return (
    <>
      <Loaded from={from}>{(items) => (items.length > 0 ? children(items) : empty)}</Loaded>
      {from.hasNextPage && (
        <button class="more" onClick={() => void from.fetchNextPage()}>
          {from.isFetchingNextPage ? 'Loading…' : 'Show more'}
        </button>
      )}
    </>
  );
}

export function Loading(): VNode {
  return (
    <p class="placeholder loading" role="status">
      Loading…
    </p>
  );
}

export function Empty({ title, children }: { title: string; children?: ComponentChildren }): VNode {
  return (
    <p class="placeholder">
      <strong>{title}</strong>
      {children && <span>{children}</span>}
    </p>
  );
}
