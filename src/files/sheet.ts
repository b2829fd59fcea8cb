/** Text as written, or a number that a workbook or JSON has typed as one. Empty is `''`. */
export type Cell = string | number;

export interface Row {
  /** As a spreadsheet numbers it: from 1, titles, the header and empty rows counting. */
  number: number;
  cells: Cell[];
  /** Why the cells cannot be trusted to stand in their columns. */
  fault?: string;
}

/** One way to see a file as rows: a workbook's sheet, or a text split by one separator. */
export interface Sheet {
  name?: string;
  separator?: string;
  /** Reads from the top, in batches small enough to leave the event loop free between them. */
  batches(): Iterable<Row[]> | AsyncIterable<Row[]>;
}

/** As many as a spreadsheet has. */
export const MAX_COLUMNS = 16_384;

/** Stands for a formula that was saved without its result, as programs write them. */
export const UNCALCULATED = '#UNCALCULATED';
