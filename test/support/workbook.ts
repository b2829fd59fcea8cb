import { strToU8, zipSync } from 'fflate';

/** Text, a number, a boolean, or a cell's own XML attributes and content. */
type TestCell = string | number | boolean | { attributes?: string; xml: string };

const RELATIONSHIPS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

/** Style 1 is a date and time, 2 is `00000`, 3 is an amount in euros. */
const STYLES = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="00000"/>
  <numFmt numFmtId="165" formatCode="#,##0.00\\ &quot;EUR daily&quot;;[Red]0"/></numFmts>
  <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
  <cellXfs><xf numFmtId="0"/><xf numFmtId="22"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs>
  </styleSheet>`;

/** An xlsx file with a sheet for each list of rows. `parts` replaces or adds parts by path. */
export function workbook(sheets: TestCell[][][], parts: Record<string, string> = {}): Buffer {
  const strings: string[] = [];
  const cell = (value: TestCell, at: string) => {
    if (value === '') return '';
    if (typeof value === 'object') return `<c r="${at}" ${value.attributes ?? ''}>${value.xml}</c>`;
    if (typeof value === 'number') return `<c r="${at}"><v>${value}</v></c>`;
    if (typeof value === 'boolean') return `<c r="${at}" t="b"><v>${Number(value)}</v></c>`;
    const index = strings.push(value.replaceAll('&', '&amp;').replaceAll('<', '&lt;')) - 1;
    return `<c r="${at}" t="s"><v>${index}</v></c>`;
  };
  const row = (cells: TestCell[], index: number) => {
    const xml = cells.map((value, at) => cell(value, String.fromCharCode(65 + at) + (index + 1)));
    return cells.length > 0 ? `<row r="${index + 1}">${xml.join('')}</row>` : '';
  };
  const each = (xml: (n: number) => string) => sheets.map((_, index) => xml(index + 1)).join('');
  const files = {
    ...Object.fromEntries(
      sheets.map((rows, index) => [
        `xl/worksheets/sheet${index + 1}.xml`,
        `<worksheet><sheetData>${rows.map(row).join('')}</sheetData></worksheet>`,
      ]),
    ),
    'xl/workbook.xml': `<workbook xmlns:r="${RELATIONSHIPS}"><sheets>${each(
      (n) => `<sheet name="Sheet${n}" r:id="rId${n}"/>`,
    )}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each(
      (n) =>
        `<Relationship Id="rId${n}" Type="${RELATIONSHIPS}/worksheet" Target="worksheets/sheet${n}.xml"/>`,
    )}</Relationships>`,
    'xl/sharedStrings.xml': `<sst>${strings.map((text) => `<si><t>${text}</t></si>`).join('')}</sst>`,
    'xl/styles.xml': STYLES,
    ...parts,
  };
  const entries = Object.entries(files).map(([path, xml]) => [path, strToU8(xml)]);
  return Buffer.from(zipSync(Object.fromEntries(entries)));
}

/** Rewrites the size that the zip's directory states for its first sheet. */
export function withStatedSize(bytes: Buffer, size: number): Buffer {
  const copy = Buffer.from(bytes);
  copy.writeUInt32LE(size, copy.indexOf('PK\x01\x02') + 24);
  return copy;
}
