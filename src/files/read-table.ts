import { setImmediate } from 'node:timers/promises';
import { decodeText, UndecodableText } from './decode-text.js';
import { delimitedSheets } from './delimited-text.js';
import { FileFault, HeaderFault, quote } from './file-fault.js';
import { isFooter } from './footers.js';
import type { Cell, Row, Sheet } from './sheet.js';
import { headerKey, Table } from './table.js';

export interface TableOptions {
  /** Whether the caller reads the column with this `headerKey`. The header row is found by these. */
  knows: (key: string) => boolean;
  /** A sentence on the columns that are needed, for a file that has none of them. */
  expected: string;
  maxRows: number;
}

/** A workbook's bytes, or any other file's text. */
export type FileContent = Buffer | string;

const HEADER_SEARCH_ROWS = 50;
const MAX_FOOTER_ROWS = 5;

/** Tells what a file is by its bytes, since names and media types are so often wrong. */
export function contentOf(bytes: Buffer, charset?: string): FileContent {
  const signature = bytes.toString('hex', 0, 4);
  if (signature === '504b0304') return bytes;
  if (signature === 'd0cf11e0') {
    throw new FileFault('This is an old .xls workbook or one with a password. Save it as .xlsx.');
  }
  if (signature.startsWith('1f8b')) throw new FileFault('The file is compressed. Unpack it first.');
  try {
    return decodeText(bytes, { charset, legacyFallback: true });
  } catch (error) {
    throw error instanceof UndecodableText ? new FileFault(error.message) : error;
  }
}

/** Reads CSV, TSV or xlsx. Throws `FileFault` when there is no table to be had. */
export async function readTable(content: FileContent, options: TableOptions): Promise<Table> {
  const sheets =
    typeof content === 'string'
      ? delimitedSheets(content)
      : await (await import('./xlsx/workbook.js')).workbookSheets(content);
  const { sheet, header } = await findHeader(sheets, options);
  const table = await readRows(sheet, header, options);
  if (sheet.name !== undefined && sheets.length > 1) {
    const detail = `Only the sheet ${quote(sheet.name)} was read, of ${sheets.length}.`;
    table.remarks.push({ row: null, column: null, detail });
  }
  return table;
}

/** The header is the row that names the most known columns, whatever stands above it. */
async function findHeader(
  sheets: Sheet[],
  { knows, expected }: TableOptions,
): Promise<{ sheet: Sheet; header: Row }> {
  let best: { sheet: Sheet; header: Row; known: number } | undefined;
  let likeliest = { filled: [] as Cell[], names: -1 };
  for (const sheet of sheets) {
    for (const row of await topRows(sheet)) {
      const filled = row.cells.map(trim).filter((cell) => cell !== '');
      const known = new Set(filled.map(headerKey).filter(knows)).size;
      if (known > (best?.known ?? 0)) best = { sheet, header: row, known };
      const names = filled.every(looksLikeName) ? filled.length : 0;
      if (filled.length > 0 && names > likeliest.names) likeliest = { filled, names };
    }
  }
  if (best) return best;
  if (likeliest.filled.length === 0) throw new FileFault('The file is empty.');
  const detail = `No header row was recognised. ${expected}`;
  throw new HeaderFault(detail, likeliest.filled.map(String), null);
}

function looksLikeName(cell: Cell): boolean {
  return typeof cell === 'string' && cell.length <= 80 && /\p{L}|^#/u.test(cell);
}

async function topRows(sheet: Sheet): Promise<Row[]> {
  const rows: Row[] = [];
  for await (const batch of sheet.batches()) {
    if (rows.push(...batch) >= HEADER_SEARCH_ROWS) break;
  }
  return rows.slice(0, HEADER_SEARCH_ROWS);
}

async function readRows(sheet: Sheet, header: Row, options: TableOptions): Promise<Table> {
  const headers = Array.from(header.cells, (cell) => String(trim(cell)));
  const table = new Table(headers, header.number, sheet.separator);
  const kept = headers.flatMap((name, position) =>
    options.knows(headerKey(name)) ? [{ position, column: table.addColumn(name) }] : [],
  );
  if (new Set(table.columns.map(({ key }) => key)).size + 20 < kept.length) {
    throw new FileFault('The header repeats its names many times.', header.number);
  }

  const add = (row: Row, neighbour?: Row): void => {
    if (table.size === options.maxRows) throw tooManyRows(options.maxRows);
    const fault =
      row.fault ?? (sheet.separator && overflowOf(row, headers.length, sheet.separator, neighbour));
    if (fault) table.brokenRows.set(table.size, new FileFault(fault, row.number));
    table.rowNumbers.push(row.number);
    for (const { position, column } of kept) column.append(trim(row.cells[position]));
  };

  // Rows are added a few steps late, since the last ones may turn out to be a footer.
  const waiting: Row[] = [];
  let previous: Row | undefined;
  const addNext = (): void => {
    const row = waiting.shift();
    if (row) add(row, previous ?? waiting[0]);
    previous = row;
  };
  for await (const batch of sheet.batches()) {
    for (const row of batch) {
      if (row.number <= header.number || isEmpty(row)) continue;
      // Files that were joined end to end repeat their header.
      if (headers.every((name, position) => name === trim(row.cells[position]))) continue;
      if (waiting.push(row) > MAX_FOOTER_ROWS) addNext();
    }
    await setImmediate();
  }
  const end =
    Math.max(
      waiting.findLastIndex((row) => !isFooter(row)),
      0,
    ) + 1;
  for (const { number } of waiting.splice(end)) table.passOverFooter(number);
  while (waiting.length > 0) addNext();
  return table;
}

export function tooManyRows(maxRows: number): FileFault {
  return new FileFault(`The file has more than ${maxRows.toLocaleString('en')} rows. Split it.`);
}

/**
 * Empty cells beyond the header are harmless, unless this row alone has them and a number in it
 * looks split: in `A,12,50,` the price has pushed an empty cell out.
 */
function overflowOf(
  { cells }: Row,
  width: number,
  separator: string,
  neighbour?: Row,
): string | undefined {
  if (cells.length <= width) return undefined;
  const looksSplit =
    cells.length > (neighbour?.cells.length ?? width) && /\d,\d\d/.test(cells.join(separator));
  if (!looksSplit && cells.slice(width).every((cell) => trim(cell) === '')) return undefined;
  return (
    `The row has ${cells.length} cells and the header ${width}. ` +
    `A value with ${quote(separator)} in it needs quotes around it.`
  );
}

/** A workbook's row can be a few cells far apart, so the gaps between them are not walked. */
function isEmpty({ cells }: Row): boolean {
  return trim(cells[0]) === '' && Object.values(cells).every((cell) => trim(cell) === '');
}

function trim(cell: Cell = ''): Cell {
  return typeof cell === 'string' ? cell.trim() : cell;
}
