/** Something to tell about a place in a file. Without a row or a column, it is about all of them. */
export interface Remark {
  row: number | null;
  column: string | null;
  detail: string;
}

/** A file, a row or a cell that cannot be read. */
export class FileFault extends Error implements Remark {
  constructor(
    readonly detail: string,
    readonly row: number | null = null,
    readonly column: string | null = null,
  ) {
    // A file can hold a million of these, and where in the code they arose is of no interest.
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 0;
    super(detail);
    Error.stackTraceLimit = stackTraceLimit;
  }

  toRemark(): Remark {
    return { row: this.row, column: this.column, detail: this.detail };
  }
}

/** A cell that can be read in two ways, where the file does not show which is meant. */
export class AmbiguousCell extends FileFault {}

/** A header that lacks what is needed. The fault lists what it has, so that the user can map it. */
export class HeaderFault extends FileFault {
  readonly headers: string[];

  constructor(detail: string, headers: readonly string[], row: number | null) {
    const named = headers.filter(Boolean);
    super(`${detail} The file has ${named.map(quote).join(', ')}.`, row);
    this.headers = named;
  }
}

export function describeRemark({ row, column, detail }: Remark, file?: string): string {
  const place = [file, row !== null && `row ${row}`, column !== null && `column ${quote(column)}`];
  const where = place.filter(Boolean).join(', ');
  return where ? `${where}: ${detail}` : detail;
}

/** A user's text, short enough for a message and with its control characters escaped. */
export function quote(value: string | number): string {
  const text = String(value);
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}
