import { useEffect, useState } from 'preact/hooks';
import { withQuery, type Query } from '../api/client';

/** `#/view/id?query`. It lives in the fragment, so a searched e-mail address is in no page request. */
export interface Route {
  view: string;
  id?: string;
  query: Query;
}

export function hrefOf({ view, id, query }: Pick<Route, 'view'> & Partial<Route>): string {
  return withQuery(id ? `#/${view}/${id}` : `#/${view}`, query);
}

/** Moves without adding to the browser's history. */
export function replaceRoute(route: Parameters<typeof hrefOf>[0]): void {
  location.replace(hrefOf(route));
}

export function useRoute(): Route {
  const [hash, setHash] = useState(location.hash);
  useEffect(() => {
    const follow = (): void => setHash(location.hash);
    follow();
    addEventListener('hashchange', follow);
    return () => removeEventListener('hashchange', follow);
  }, []);
  const [, view = '', id, search] = /^#\/(\w+)(?:\/([\w-]+))?(?:\?(.*))?$/.exec(hash) ?? [];
  return { view, id, query: Object.fromEntries(new URLSearchParams(search)) };
}
