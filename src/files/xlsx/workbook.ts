import { posix } from 'node:path';
import { FileFault } from '../file-fault.js';
import { type Cell, MAX_COLUMNS, type Row, type Sheet, UNCALCULATED } from '../sheet.js';
import { Archive, unescapeXml, type XmlVisitor } from './archive.js';
import { general, type NumberFormat, readNumberFormats } from './number-formats.js';

const WORKBOOK = 'xl/workbook.xml';
const MAX_SHEETS = 20;

/**
 * An xlsx file's visible sheets. The ready-made readers either hold a sheet whole, with no bound on
 * its size, or drop the number formats that carry a SKU's leading zeros.
 */
export async function workbookSheets(bytes: Buffer): Promise<Sheet[]> {
  const archive = await Archive.open(bytes);
  if (!archive.has(WORKBOOK)) {
    throw new FileFault('This is a zip file but no .xlsx workbook. Save it as .xlsx or CSV.');
  }
  const paths = await readPaths(archive);
  const { sheets, from1904 } = await readSheetList(archive, paths);
  const stringsPath = paths.get('sharedStrings') ?? 'xl/sharedStrings.xml';
  for (const path of new Set([stringsPath, ...sheets.map(({ path }) => path)])) {
    await archive.verify(path);
  }
  const formats = await readNumberFormats(
    archive,
    paths.get('styles') ?? 'xl/styles.xml',
    from1904,
  );
  const strings = await readSharedStrings(archive, stringsPath);

  return sheets.map(({ name, path }) => ({
    name,
    async *batches() {
      const visitor = new RowVisitor(strings, formats);
      const steps = archive.steps(path, visitor);
      try {
        while (!(await steps.next()).done) yield visitor.rows.splice(0);
      } finally {
        await steps.return(undefined);
      }
    },
  }));
}

/** Where the workbook's parts are, by their id and by their kind. */
async function readPaths(archive: Archive): Promise<Map<string, string>> {
  const paths = new Map<string, string>();
  await archive.visit('xl/_rels/workbook.xml.rels', {
    open(name, attributes) {
      if (name !== 'Relationship') return;
      const { Id = '', Type = '', Target = '' } = attributes();
      const path = posix.resolve('/xl', Target).slice(1);
      paths.set(Id, path).set(posix.basename(Type), path);
    },
  });
  return paths;
}

async function readSheetList(
  archive: Archive,
  paths: Map<string, string>,
): Promise<{ sheets: { name: string; path: string }[]; from1904: boolean }> {
  const sheets: { name: string; path: string }[] = [];
  let from1904 = false;
  await archive.visit(WORKBOOK, {
    open(element, attributes) {
      if (element === 'workbookPr') from1904 = /^(1|true)$/.test(attributes().date1904 ?? '');
      if (element !== 'sheet' || sheets.length === MAX_SHEETS) return;
      const { name = '', state = 'visible', ...others } = attributes();
      const [, id = ''] = Object.entries(others).find(([key]) => key.endsWith(':id')) ?? [];
      const path = paths.get(id);
      if (path && state === 'visible') sheets.push({ name: unescapeXml(name), path });
    },
  });
  return { sheets, from1904 };
}

async function readSharedStrings(archive: Archive, path: string): Promise<string[]> {
  const strings: string[] = [];
  const richText = new RichText();
  await archive.visit(path, {
    close(name, text) {
      if (name === 'si') strings.push(richText.take());
      else richText.close(name, text);
    },
  });
  return strings;
}

/** Joins the runs of a text, without the readings that Japanese workbooks keep beside them. */
class RichText {
  private readonly runs: string[] = [];

  close(name: string, text: string): void {
    if (name === 't') this.runs.push(text);
    else if (name === 'rPh') this.runs.pop();
  }

  take(): string {
    return this.runs
      .splice(0)
      .join('')
      .replace(/_x([\dA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  }
}

class RowVisitor implements XmlVisitor {
  readonly rows: Row[] = [];
  private row: Row = { number: 0, cells: [] };
  private attributes: Record<string, string | undefined> = {};
  private position = -1;
  private stored: string | undefined;
  private isFormula = false;
  private readonly richText = new RichText();

  constructor(
    private readonly strings: readonly string[],
    private readonly formats: readonly NumberFormat[],
  ) {}

  open(name: string, attributes: () => Record<string, string | undefined>): void {
    if (name === 'row') {
      this.row = { number: Number(attributes().r) || this.row.number + 1, cells: [] };
      this.position = -1;
    } else if (name === 'c') {
      this.attributes = attributes();
      this.position = this.attributes.r ? positionOf(this.attributes.r) : this.position + 1;
      [this.stored, this.isFormula] = [undefined, false];
    }
  }

  close(name: string, text: string): void {
    if (name === 'v') this.stored = text;
    else if (name === 'f') this.isFormula = true;
    else if (name === 'row') this.rows.push(this.row);
    else if (name !== 'c') this.richText.close(name, text);
    else {
      const cell = this.cell();
      if (cell !== '' && this.position < MAX_COLUMNS) this.row.cells[this.position] = cell;
    }
  }

  /** A formula counts for the result that was saved with it. */
  private cell(): Cell {
    const { t: type = 'n', s: style = '0' } = this.attributes;
    const { stored } = this;
    if (type === 'inlineStr') return this.richText.take() || (stored ?? '');
    if (!stored) return this.isFormula && type !== 'str' ? UNCALCULATED : '';
    if (type === 's') return this.strings[Number(stored)] ?? '#REF!';
    if (type === 'b') return stored === '1' || stored === 'true' ? 'true' : 'false';
    if (type !== 'n' || !Number.isFinite(Number(stored))) return stored;
    return (this.formats[Number(style)] ?? general)(Number(stored));
  }
}

/** `A7` is in column 0, `AB7` in column 27. */
function positionOf(reference: string): number {
  let position = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) {
    position = position * 26 + (reference.charCodeAt(at) & 31);
  }
  return position - 1;
}
