import type { Policy } from '../domain/policy.js';
import { FileFault, type Remark } from '../files/file-fault.js';
import type { ColumnUse } from '../files/member-columns.js';
import { settleScopes } from './amount-scope.js';
import { draftCompleter, isTip } from './complete-draft.js';
import { type FileOrder, type Label, type OrderContent, orFault, readLabel } from './file-order.js';
import { type CellReaders, OrderCells } from './order-cells.js';
import type { OrderTable } from './order-columns.js';
import { type DraftTable, draftTable, OrderDraft } from './order-draft.js';
import { byLine } from './order-members.js';
import { groupRows, splitRows } from './order-rows.js';

interface Shared extends DraftTable {
  uses: ColumnUse[];
  complete: (order: OrderDraft) => void;
}

/** A table's orders. What is assumed in reading them goes into `notes`. */
export function tableOrders(
  source: OrderTable,
  readers: CellReaders,
  policy: Policy,
  notes: Set<string>,
): FileOrder[] {
  const cells = new OrderCells(source, readers);
  const groups = groupRows(source, notes);
  const readings = settleScopes(source, cells, groups, notes);
  const shared: Shared = {
    ...draftTable(source, cells),
    uses: source.columns.uses(),
    complete: draftCompleter(source, readings, policy, notes),
  };
  return groups.map((indexes) => new TableOrder(shared, indexes));
}

class TableOrder implements FileOrder {
  readonly createdAt?: number;
  private readonly timeFault?: Remark;
  private lineIndexes?: number[];

  constructor(
    private readonly source: Shared,
    private readonly indexes: number[],
  ) {
    for (const index of indexes) {
      const time = this.createdAt ?? orFault(() => source.cells.createdAt(index));
      if (time instanceof FileFault) this.timeFault ??= time.toRemark();
      else this.createdAt = time;
    }
  }

  get file(): string {
    return this.source.file;
  }

  get row(): number {
    return this.source.table.rowNumbers[this.indexes[0] ?? 0] ?? 0;
  }

  get columns(): ColumnUse[] {
    return this.source.uses;
  }

  read(): OrderContent {
    const { table, columns } = this.source;
    const broken = this.indexes.flatMap((index) => table.brokenRows.get(index)?.toRemark() ?? []);
    if (broken.length > 0) return { body: undefined, faults: broken };

    const order = new OrderDraft(this.source, splitRows(this.source, this.indexes));
    if (this.timeFault) order.faults.unshift(this.timeFault);
    let label: Label | undefined;
    for (const index of this.indexes) {
      label ??= order.attempt(() => readLabel(columns.get('label'), index));
    }
    if (order.faults.length === 0) this.source.complete(order);
    return { body: order.draft, label, faults: order.faults };
  }

  locate(pointer: string): Omit<Remark, 'detail'> {
    const { table, columns } = this.source;
    const [, line, path = ''] = /^#\/?(?:items\/(\d+)\/?)?(.*)$/.exec(pointer) ?? [];
    const named = path.replaceAll('/', '.');
    const member = line && named === 'discountAmount' ? byLine(named) : named;
    const column =
      columns.get(member) ?? (member === 'price' ? columns.get('lineTotal') : undefined);
    const lines = (this.lineIndexes ??= this.findLines());
    const row = line === undefined ? undefined : table.rowNumbers[lines[Number(line)] ?? -1];
    return { row: row ?? this.row, column: column?.header ?? (path || null) };
  }

  /** The rows that became the order's items. */
  private findLines(): number[] {
    const rows = splitRows(this.source, this.indexes);
    const { items } = new OrderDraft(this.source, rows).draft;
    return rows.lines.filter((_, at) => !isTip(items[at]));
  }
}
