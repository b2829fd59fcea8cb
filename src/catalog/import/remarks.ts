import type { Remark } from '../../files/file-fault.js';

export const MAX_OF_A_KIND = 100;

/** Errors or warnings, kept to a readable number without one kind crowding out another. */
export class Remarks {
  private readonly kinds = new Map<string, { kept: Remark[]; count: number }>();

  add(kind: string, remark: Remark): void {
    const group = this.kinds.get(kind) ?? { kept: [], count: 0 };
    if (++group.count <= MAX_OF_A_KIND) group.kept.push(remark);
    this.kinds.set(kind, group);
  }

  list(): Remark[] {
    const groups = [...this.kinds.values()];
    const kept = groups.flatMap((group) => group.kept).sort((a, b) => (a.row ?? 0) - (b.row ?? 0));
    const omitted = groups.flatMap(({ kept: { [MAX_OF_A_KIND - 1]: last }, count }) => {
      if (!last || count === MAX_OF_A_KIND) return [];
      const detail = `${count - MAX_OF_A_KIND} more like that of row ${last.row} are not listed.`;
      return [{ row: null, column: last.column, detail }];
    });
    return [...kept, ...omitted];
  }
}
