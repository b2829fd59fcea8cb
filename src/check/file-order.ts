import { readBoolean } from '../files/booleans.js';
import { AmbiguousCell, FileFault, type Remark } from '../files/file-fault.js';
import type { ColumnUse } from '../files/member-columns.js';
import type { Column } from '../files/table.js';

/** One order in a file. Only its place and time are held; the rest is read when it is judged. */
export interface FileOrder {
  file: string;
  /** Its first row. */
  row: number;
  /** Milliseconds since the epoch. */
  createdAt?: number;
  /** What its table's columns were read as. */
  columns?: readonly ColumnUse[];
  read(): OrderContent;
  /** The row and the column that a pointer into the order's body came from. */
  locate(pointer: string): Omit<Remark, 'detail'>;
}

export type Label = 'fraud' | 'legitimate';

export interface OrderContent {
  /** As `POST /orders` takes it. */
  body: unknown;
  label?: Label;
  /** Why it cannot be judged. Part of an order is never judged for the whole. */
  faults: Remark[];
}

const LABEL_WORDS = { fraud: true, chargeback: true, legitimate: false, legit: false };

export function readLabel(column: Column | undefined, index: number): Label | undefined {
  const isFraud = readBoolean(column, index, LABEL_WORDS);
  return isFraud === undefined ? undefined : isFraud ? 'fraud' : 'legitimate';
}

/** A bad cell spoils one order. An ambiguous one stops the run, as its whole column is in doubt. */
export function orFault<Result>(read: () => Result): Result | FileFault {
  try {
    return read();
  } catch (error) {
    if (error instanceof FileFault && !(error instanceof AmbiguousCell)) return error;
    throw error;
  }
}
