import fc from 'fast-check';
import iconv from 'iconv-lite';
import { FileFault } from '../../../src/files/file-fault.js';
import { contentOf, readTable } from '../../../src/files/read-table.js';
import { withStatedSize, workbook } from '../../support/workbook.js';

const options = {
  knows: (key) => ['sku', 'name', 'unitprice'].includes(key),
  expected: 'It needs "sku".',
  maxRows: 50,
};
const read = async (file) => readTable(contentOf(Buffer.from(file)), options);
const cellsOf = async (file) => (await read(file)).columns.map(({ cells }) => cells);

const CLEAN = 'sku,name,unit price\n007,Crème mug,3\nB,"Tea, ""green""",4\n';
const CELLS = [
  ['007', 'B'],
  ['Crème mug', 'Tea, "green"'],
  ['3', '4'],
];
const separatedBy = (separator) => CLEAN.replace(/,(?! )/g, separator);

describe('reading delimited text', () => {
  it.each([
    ['a clean file', CLEAN],
    ['a byte-order mark', `\uFEFF${CLEAN}`],
    ['UTF-16 with tabs', iconv.encode(separatedBy('\t'), 'utf16le', { addBOM: true })],
    ['Windows-1252 with semicolons', iconv.encode(separatedBy(';'), 'win1252')],
    ['a separator line', `sep=^\r\n${separatedBy('^')}`],
    ['spaces after separators', separatedBy(', ')],
    ['mixed line ends', CLEAN.replace('\n', '\r').replace('\n', '\r\n')],
    ['a title and empty rows', `Name,Spring list\n\n${CLEAN},,\n  \n`],
    ['other case and spacing', CLEAN.replace('sku,name,unit price', ' SKU ,Name,Unit_Price')],
    ['a repeated header', CLEAN.replace('\nB', '\nsku,name,unit price\nB')],
    ['a row of totals', `${CLEAN}Total,,7\n`],
  ])('reads %s', async (_, file) => {
    expect(await cellsOf(file)).toEqual(CELLS);
  });

  it('numbers rows as a spreadsheet does', async () => {
    const table = await read('sep=;\nTitle\n\nsku;name\nA;"two\nlines"\n\nB;x');
    expect([table.headerRow, ...table.rowNumbers]).toEqual([3, 4, 6]);
  });

  it('loses only the row with an unclosed quote or a cell too many', async () => {
    const table = await read('sku,name\nA,"open\nB,"Best" mug\nC,1,5\nD,12" pan');
    expect([...table.brokenRows.values()].map(({ row }) => row)).toEqual([2, 4]);
    expect(table.column(['name']).cells).toEqual(['"open', '"Best" mug', '1', '12" pan']);
  });

  it.each([
    ['', /empty/],
    ['a,b\n1,2', /No header row.*It needs "sku".*"a", "b"/],
    [`sku\n${'A\n'.repeat(51)}`, /more than 50 rows/],
    [Buffer.from('d0cf11e0a1b11ae1', 'hex'), /old \.xls/],
  ])('says why it cannot read a file (%#)', async (file, message) => {
    await expect(read(file)).rejects.toThrow(message);
  });

  it('tells a split number from a separator at the end of every row', async () => {
    const brokenIn = async (rows) => [
      ...(await read(`sku,unit price,name\n${rows}`)).brokenRows.keys(),
    ];
    expect(await brokenIn('A,12,50,\nB,13,\nC,14,50,')).toEqual([0, 2]);
    expect(await brokenIn('A,12,50,\nB,13,60,')).toEqual([]);
  });

  it('does not choose between two columns of one name', async () => {
    const table = await read('sku,SKU\nA,B');
    expect(() => table.column(['sku'])).toThrow(/Two columns/);
  });

  it('gives back any cells that were quoted', async () => {
    const text = fc.string({ unit: fc.constantFrom(...'a,;"\n\r\t é') }).map((s) => `<${s}>`);
    const rows = fc.array(fc.tuple(text, text), { minLength: 1, maxLength: 8 });
    const property = fc.asyncProperty(rows, fc.constantFrom(...',;\t|'), async (all, separator) => {
      const quoted = all.map((row) => row.map((cell) => `"${cell.replaceAll('"', '""')}"`));
      const file = [['sku', 'name'], ...quoted].map((row) => row.join(separator)).join('\r\n');
      expect(await cellsOf(file)).toEqual([all.map(([a]) => a), all.map(([, b]) => b)]);
    });
    await fc.assert(property, { seed: 3, numRuns: 200 });
  });
});

describe('reading a workbook', () => {
  const valueOf = async (cell, parts) =>
    (
      await read(
        workbook(
          [
            [
              ['sku', 'name'],
              [cell, 'x'],
            ],
          ],
          parts,
        ),
      )
    )
      .column(['sku'])
      .value(0);

  it.each([
    ['text', 'R&D <1>', 'R&D <1>'],
    ['a number without its noise', { xml: '<v>1.2340000000000002</v>' }, 1.234],
    ['a barcode', { xml: '<v>4.006381333931E+12</v>' }, 4006381333931],
    ['a zero-padded number', { attributes: 's="2"', xml: '<v>42</v>' }, '00042'],
    ['an amount', { attributes: 's="3"', xml: '<v>12.5</v>' }, 12.5],
    ['a date', { attributes: 's="1"', xml: '<v>45352.75</v>' }, '2024-03-01T18:00:00.000Z'],
    ['a formula', { xml: '<f>2*3</f><v>6</v>' }, 6],
    ['a boolean', false, 'false'],
    [
      'rich text',
      {
        attributes: 't="inlineStr"',
        xml: '<is><r><t>a_x000D_</t></r><r><t>&#128512;</t></r><rPh><t>no</t></rPh></is>',
      },
      'a\r😀',
    ],
  ])('reads %s', async (_, cell, value) => {
    expect(await valueOf(cell)).toBe(value);
  });

  it('counts days from 1904 where the workbook does', async () => {
    const book = '<workbook><workbookPr date1904="1"/><sheet name="S" r:id="rId1"/></workbook>';
    const cell = { attributes: 's="1"', xml: '<v>1</v>' };
    expect(await valueOf(cell, { 'xl/workbook.xml': book })).toMatch(/^1904-01-02/);
  });

  it('names an error cell and a formula without a result', async () => {
    await expect(valueOf({ attributes: 't="e"', xml: '<v>#REF!</v>' })).rejects.toThrow(/#REF!/);
    await expect(valueOf({ xml: '<f>2*3</f><v/>' })).rejects.toThrow(/no saved result/);
  });

  it('finds the table behind a cover sheet and a title', async () => {
    const table = await read(workbook([[['Read me']], [['Title'], [], ['', 'sku'], ['', 'A']]]));
    expect(table.rowNumbers).toEqual([4]);
    expect(table.remarks[0].detail).toMatch(/"Sheet2"/);
  });

  it('refuses one that unpacks past the limit, or past the size that it states', async () => {
    const bytes = workbook([[['sku'], ...Array(40).fill(['A'])]]);
    await expect(read(withStatedSize(bytes, 2 ** 30))).rejects.toThrow(/limit of 200 MiB/);
    await expect(read(withStatedSize(bytes, 100))).rejects.toThrow(/size that it states/);
    await expect(read(workbook([[['sku'], ['A'.repeat(2 ** 21)]]]))).rejects.toThrow(/1 MiB/);
  });
});

it('gives a table or a clear error for any bytes', async () => {
  const samples = [
    Buffer.from(CLEAN),
    workbook([
      [
        ['sku', 'name'],
        ['A', 1],
      ],
    ]),
  ];
  const damaged = fc
    .tuple(fc.constantFrom(...samples), fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 4 }))
    .map(([sample, edits]) => {
      const bytes = Buffer.from(sample);
      for (const [at, byte] of edits) bytes[at % bytes.length] = byte;
      return bytes;
    });
  const property = fc.asyncProperty(fc.oneof(fc.uint8Array(), damaged), async (bytes) => {
    const result = await read(bytes).catch((error) => error);
    if (result instanceof FileFault) expect(result.detail).toMatch(/^[A-Z].+\.$/s);
    else for (const { cells } of result.columns) expect(cells).toHaveLength(result.size);
  });
  await fc.assert(property, { seed: 5, numRuns: 600 });
});
