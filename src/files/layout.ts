import type { ColumnMap } from './column-map.js';
import { headerKey, type Table } from './table.js';

/**
 * A header in any case and spacing, or a pattern for its `headerKey`. A pattern finds the first
 * column that fits, and under `every` all of them, to be added up.
 */
export type Header = string | RegExp | { every: RegExp };

/** The headers that each member may have, the likeliest first. */
export type Headers = Readonly<Record<string, readonly Header[]>>;

/** One system's way of laying its records out in a table. */
export interface Layout {
  name: string;
  /** The table is this system's if it has a header from each of these lists. */
  marks: readonly (readonly Header[])[];
  /** And none of these. */
  unless?: readonly Header[];
  headers: Headers;
}

export function keyTest(header: Header): (key: string) => boolean {
  if (typeof header !== 'string') {
    const pattern = header instanceof RegExp ? header : header.every;
    return (key) => pattern.test(key);
  }
  const wanted = headerKey(header);
  return (key) => key === wanted;
}

export function fits({ marks, unless = [] }: Layout, table: Table): boolean {
  const keys = table.headers.map(headerKey);
  const has = (header: Header): boolean => keys.some(keyTest(header));
  return marks.every((list) => list.some(has)) && !unless.some(has);
}

/** Tells whether any of these layouts, or the user's map, reads the column with a `headerKey`. */
export function knownBy(layouts: readonly Layout[], map: ColumnMap): (key: string) => boolean {
  const all = [...layouts.flatMap(({ headers }) => Object.values(headers).flat()), ...map.values()];
  const keys = new Set(all.filter((header) => typeof header === 'string').map(headerKey));
  const tests = all.filter((header) => typeof header !== 'string').map(keyTest);
  return (key) => key !== '' && (keys.has(key) || tests.some((test) => test(key)));
}
