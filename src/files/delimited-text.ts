import { MAX_COLUMNS, type Row, type Sheet } from './sheet.js';

const SEPARATORS = [',', ';', '\t', '|'];
/** Excel obeys this first line and hides it, so it has no row number. */
const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t]*(?:\r\n?|\n)/i;
const BATCH_ROWS = 500;
const [LINE_FEED, RETURN, SPACE, QUOTE] = [10, 13, 32, 34];

/** The text as each separator would split it. */
export function delimitedSheets(text: string): Sheet[] {
  const [line = '', declared] = SEPARATOR_LINE.exec(text) ?? [];
  return (declared ? [declared] : SEPARATORS).map((separator) => ({
    separator,
    batches: () => new Splitter(text, separator.charCodeAt(0), line.length).batches(),
  }));
}

/**
 * RFC 4180 as people bend it: mixed line ends, spaces around quoted cells, quotes in bare ones.
 * A quote that is never closed spoils its own row alone, where CSV libraries lose those after it.
 */
class Splitter {
  constructor(
    private readonly text: string,
    private readonly separator: number,
    private at: number,
  ) {}

  *batches(): Generator<Row[]> {
    let number = 0;
    while (this.at < this.text.length) {
      const batch: Row[] = [];
      while (batch.length < BATCH_ROWS && this.at < this.text.length) {
        batch.push(this.row(++number));
      }
      yield batch;
    }
  }

  private row(number: number): Row {
    const row: Row = { number, cells: [], fault: undefined };
    let ending: number;
    do {
      const cell = this.quotedCell(row) ?? this.bareCell();
      if (row.cells.length < MAX_COLUMNS) row.cells.push(cell);
      ending = this.text.charCodeAt(this.at++);
    } while (ending === this.separator);
    if (ending === RETURN && this.text.charCodeAt(this.at) === LINE_FEED) this.at++;
    return row;
  }

  private quotedCell(row: Row): string | undefined {
    const { text } = this;
    const open = this.afterSpaces(this.at);
    if (text.charCodeAt(open) !== QUOTE) return undefined;
    let close = text.indexOf('"', open + 1);
    while (close >= 0 && text.charCodeAt(close + 1) === QUOTE) close = text.indexOf('"', close + 2);
    const content = text.slice(open + 1, close);
    const end = this.afterSpaces(close + 1);
    if (close >= 0 && this.endsCell(end)) {
      this.at = end;
      return content.replaceAll('""', '"');
    }
    // `"Best" mug` is a bare cell that happens to start with a quote.
    if (close < 0 || /[\r\n]/.test(content)) row.fault = 'A quote is opened and never closed.';
    return undefined;
  }

  private bareCell(): string {
    const start = this.at;
    while (!this.endsCell(this.at)) this.at++;
    return this.text.slice(start, this.at);
  }

  private afterSpaces(index: number): number {
    while (this.text.charCodeAt(index) === SPACE) index++;
    return index;
  }

  private endsCell(index: number): boolean {
    if (index >= this.text.length) return true;
    const code = this.text.charCodeAt(index);
    return code === this.separator || code === LINE_FEED || code === RETURN;
  }
}
