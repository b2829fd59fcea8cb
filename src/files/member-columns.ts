import type { ColumnMap } from './column-map.js';
import { HeaderFault, quote } from './file-fault.js';
import { type Header, type Headers, keyTest } from './layout.js';
import { type Column, headerKey, type Table } from './table.js';

/** What a column was read as; `null` if it was not. */
export interface ColumnUse {
  header: string;
  member: string | null;
}

/** A table's columns by the member that each holds. No column is guessed to hold two. */
export class MemberColumns {
  private readonly byMember = new Map<string, Column[]>();

  /** The user's map comes first, and then each member in turn takes its likeliest header. */
  constructor(
    private readonly table: Table,
    headers: Headers,
    private readonly map: ColumnMap,
  ) {
    for (const [member, header] of map) {
      if (header) this.set(member, this.mapped(member, header));
    }
    for (const [member, candidates] of Object.entries(headers)) this.guess(member, candidates);
  }

  has(member: string): boolean {
    return this.byMember.has(member);
  }

  get(member: string): Column | undefined {
    return this.byMember.get(member)?.[0];
  }

  /** More than one where a layout adds columns up. */
  all(member: string): readonly Column[] {
    return this.byMember.get(member) ?? [];
  }

  members(): string[] {
    return [...this.byMember.keys()];
  }

  isMapped(member: string): boolean {
    return this.map.has(member);
  }

  set(member: string, column: Column): void {
    this.byMember.set(member, [column]);
  }

  delete(member: string): void {
    this.byMember.delete(member);
  }

  /** Gives a member that has no column yet the first free one of these. */
  guess(member: string, candidates: readonly Header[]): void {
    if (this.has(member) || this.isMapped(member)) return;
    for (const header of candidates) {
      const columns = this.free(header);
      if (columns.length > 0) return void this.byMember.set(member, columns);
    }
  }

  /** Every header of the file, in its order. */
  uses(): ColumnUse[] {
    const read = [...this.byMember].flatMap(([member, columns]) =>
      columns.map(({ header }) => ({ header, member })),
    );
    return this.table.headers.filter(Boolean).flatMap((header): ColumnUse[] => {
      const uses = read.filter((use) => use.header === header);
      return uses.length > 0 ? uses : [{ header, member: null }];
    });
  }

  private free(header: Header): Column[] {
    const test = keyTest(header);
    const fitting = this.table.columns.filter(({ key }) => test(key));
    if (fitting.length === 0) return [];
    const taken = new Set([...this.byMember.values()].flat().map(({ key }) => key));
    const free = fitting.filter(({ key }) => !taken.has(key));
    if (typeof header === 'object' && 'every' in header) return free;
    const column = free[0] && this.table.column([free[0].header]);
    return column ? [column] : [];
  }

  /** The exact spelling tells `Price $` from `Price €`. */
  private mapped(member: string, header: string): Column {
    const [exact, twin] = this.table.columns.filter((column) => column.header === header);
    const column = exact && !twin ? exact : this.table.column([header]);
    if (column && headerKey(header)) return column;
    const detail = `There is no column ${quote(header)} to read as ${member}.`;
    throw new HeaderFault(detail, this.table.headers, this.table.headerRow);
  }
}

/** In the form that a map takes, and a shell passes on. */
export function asPair({ header, member }: ColumnUse): string {
  return `${member}=${/^[\w-]+$/.test(header) ? header : quote(header)}`;
}

export function unreadHeaders(uses: readonly ColumnUse[]): string[] {
  return uses.filter(({ member }) => member === null).map(({ header }) => header);
}
