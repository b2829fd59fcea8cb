import { FileFault, type Remark } from './file-fault.js';
import { type Cell, UNCALCULATED } from './sheet.js';

/** A header without case, accents, spacing or punctuation: `Unit Price` is `unit_price`. */
export function headerKey(header: Cell): string {
  return String(header)
    .slice(0, 200)
    .normalize('NFKD')
    .toLowerCase()
    .replace('%', 'percent') // A rate is no amount.
    .replace(/[^\p{L}\p{N}#]+/gu, '');
}

// How databases, data frames and spreadsheets write that there is no value.
const NO_VALUE = new Set(['', 'NULL', 'null', '\\N', 'NaN', 'nan', 'N/A', 'n/a']);
const SPREADSHEET_ERROR = /^#(N\/A|REF!|VALUE!|DIV\/0!|NAME\?|NUM!|NULL!|SPILL!|CALC!)$/;
/** What a spreadsheet leaves of a barcode: its last digits are gone. */
const SHORTENED_NUMBER = /^\d(?:[.,]\d+)?E\+\d\d$/;

const MAX_SHARED_CELLS = 10_000;

/** One column's cells, by the index of their row in the table. */
export class Column {
  readonly key: string;
  readonly cells: Cell[] = [];
  private shared? = new Map<Cell, Cell>();

  constructor(
    readonly header: string,
    private readonly rowNumbers: readonly number[],
  ) {
    this.key = headerKey(header);
  }

  /** Most cells repeat others, and keeping one copy of each saves much of a big file's memory. */
  append(cell: Cell): void {
    const above = this.cells[this.cells.length - 1];
    const copy = cell === above ? above : this.shared?.get(cell);
    this.cells.push(copy ?? cell);
    if (copy !== undefined || !this.shared) return;
    // A column of ids has nothing to share.
    if (this.shared.set(cell, cell).size > MAX_SHARED_CELLS) this.shared = undefined;
  }

  value(index: number): Cell | undefined {
    const cell = this.cells[index] ?? '';
    if (typeof cell === 'number') return cell;
    if (cell.includes('\0')) throw this.fault(index, 'The cell holds a NUL character.');
    if (cell === UNCALCULATED) {
      throw this.fault(index, 'The formula has no saved result. Open the workbook and save it.');
    }
    if (cell.startsWith('#') && SPREADSHEET_ERROR.test(cell)) {
      throw this.fault(index, `The cell holds the spreadsheet error ${cell}.`);
    }
    return cell.length <= 4 && NO_VALUE.has(cell) ? undefined : cell;
  }

  text(index: number): string | undefined {
    return this.value(index)?.toString();
  }

  /** A SKU, a postcode or an id, without what keeps a spreadsheet from taking it for a number. */
  code(index: number): string | undefined {
    const text = this.text(index);
    if (text === undefined) return undefined;
    if (SHORTENED_NUMBER.test(text)) {
      const detail = `A spreadsheet has shortened this to ${text}. Format the column as text.`;
      throw this.fault(index, detail);
    }
    const guarded = text.startsWith("'") ? text.slice(1) : /^="(.*)"$/.exec(text)?.[1];
    return (guarded ?? text).trim() || undefined;
  }

  fault(index: number, detail: string, Kind = FileFault): FileFault {
    return new Kind(detail, this.rowNumbers[index], this.header);
  }
}

/** The rows below a header, held by column. Only the columns that the reader asked for are kept. */
export class Table {
  readonly columns: Column[] = [];
  readonly rowNumbers: number[] = [];
  /** Rows whose cells may have slipped out of their columns, by index. */
  readonly brokenRows = new Map<number, FileFault>();
  /** What was passed over in reading. */
  readonly remarks: Remark[] = [];

  constructor(
    /** All of them, those of the columns left out too. */
    readonly headers: string[],
    readonly headerRow: number | null,
    private readonly separator?: string,
  ) {}

  get size(): number {
    return this.rowNumbers.length;
  }

  addColumn(header: string): Column {
    const column = new Column(header, this.rowNumbers);
    this.columns.push(column);
    return column;
  }

  /**
   * Whether a quantity such as `1,200` is whole, for want of other signs. It is not where its mark
   * is the decimal one of those who separate cells as this file does.
   */
  mayGroupThousands(column: Column, index: number): boolean {
    const mark = this.separator === ',' ? '.' : this.separator === ';' ? ',' : undefined;
    return !mark || !String(column.cells[index]).includes(mark);
  }

  passOverFooter(row: number): void {
    this.remarks.push({ row, column: null, detail: 'Totals or a footer, so it was passed over.' });
  }

  /** The column with the first of these headers that the table has. */
  column(headers: readonly string[]): Column | undefined {
    for (const key of headers.map(headerKey)) {
      const [column, twin] = this.columns.filter((candidate) => candidate.key === key);
      if (twin?.cells.some((cell, index) => cell !== column?.cells[index])) {
        const detail = 'Two columns have this name and differ. Remove or rename one.';
        throw new FileFault(detail, this.headerRow, twin.header);
      }
      if (column) return column;
    }
    return undefined;
  }
}
