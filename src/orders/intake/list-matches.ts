import type { ListMatch } from '../../domain/facts.js';
import type { ListKeys } from '../../lists/list-keys.js';

/** What `list_matches` in the database answers: entries, by the key or IP address that found them. */
export type ListRows = (ListMatch & { key: string })[];

/** The arguments of `list_matches` for several orders. */
export function listsToRead(asked: ListKeys[]): [keys: string[], ips: string[]] {
  const [keys, ips] = [[] as string[], new Set<string>()];
  for (const { exact, ip } of asked) {
    keys.push(...exact);
    if (ip) ips.add(ip);
  }
  return [keys, [...ips]];
}

export function matchesOf({ exact, ip }: ListKeys, rows: ListRows): ListMatch[] {
  return rows
    .filter(({ key }) => key === ip || exact.includes(key))
    .map(({ key, ...match }) => match);
}
