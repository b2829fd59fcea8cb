import { countryCode } from './country.js';
import { withLostZeros } from './postcode-guesses.js';
import { PostcodeRows, PostcodeTable, type PostcodeRow } from './postcode-table.js';
import { compactOf, readPostcode } from './postcode.js';

/** A text that is not one of GeoNames' postcode files. The message says where and why. */
export class UnreadablePostcodes extends Error {}

const MOST_BYTES = 20_000_000;
const LEAST_COLUMNS = 11;

/** The part of a postcode by which GeoNames lists it, where that is not all of it. */
const LISTED_PART: Readonly<Record<string, RegExp>> = {
  AR: /\d{4}/,
  CA: /^.../,
  CL: /^.../,
  GB: /^.+?(?=\d[A-Z]{2}$|$)/,
  IE: /^.../,
  MT: /^.../,
  NL: /^\d{4}/,
  // A ZIP+4 has the place of its ZIP, and a French code for business mail may have words after it.
  ...Object.fromEntries('AS FM FR GU MH MP PR PW US VI'.split(' ').map((code) => [code, /^\d{5}/])),
};

/** These tables lack many postcodes that are in use, so absence from them means nothing. */
const TOO_SPARSE = ['BR', 'NZ'];

/** What a valid postcode is looked up by. */
export function listedCode(country: string, postcode: string): string {
  const compact = compactOf(postcode);
  return LISTED_PART[country]?.exec(compact)?.[0] ?? compact;
}

/** Reads the texts of GeoNames' postcode files. A country may be spread over several. */
export class GeoNamesReader {
  private readonly rows = new Map<string, PostcodeRows>();

  /** @throws UnreadablePostcodes */
  read(text: string): void {
    let [number, count] = [0, 0];
    for (const line of text.split(/\r\n?|\n/)) {
      number++;
      const cells = cellsOf(line);
      const country = cells[0]?.length === 2 ? countryCode(cells[0]) : undefined;
      if (!country && (cells.join('') === '' || (count === 0 && isHeading(cells)))) continue;
      const row = country ? readRow(country, cells) : 'does not start with a country code';
      if (typeof row === 'string') throw new UnreadablePostcodes(`Line ${number} ${row}.`);
      count++;
      if (!TOO_SPARSE.includes(country!)) this.rowsOf(country!).add(row);
    }
    if (count > 0) return;
    throw new UnreadablePostcodes(
      "No line starts with a country code and a tab. Give the .txt file from GeoNames' archive, as it is.",
    );
  }

  /** @throws UnreadablePostcodes */
  tables(): Map<string, PostcodeTable> {
    const tables = new Map<string, PostcodeTable>();
    for (const [country, rows] of this.rows) {
      const table = new PostcodeTable(rows);
      if (table.bytes > MOST_BYTES) {
        throw new UnreadablePostcodes(`The table for ${country} would take more than 20 MB.`);
      }
      tables.set(country, table);
    }
    return tables;
  }

  private rowsOf(country: string): PostcodeRows {
    if (!this.rows.has(country)) this.rows.set(country, new PostcodeRows());
    return this.rows.get(country)!;
  }
}

/** A title or a header, unlike a row, has no latitude. */
function isHeading(cells: string[]): boolean {
  return !Number.isFinite(degrees(cells[9], 90));
}

/** Gives the row, or what is wrong with its line. */
function readRow(country: string, cells: string[]): PostcodeRow | string {
  const [, given = '', city = '', region = '', regionCode = ''] = cells;
  if (cells.length < LEAST_COLUMNS) {
    return `has ${cells.length} columns, where GeoNames' postcode files have 12`;
  }
  const code = readCode(country, given);
  if (!/^[A-Z\d]{1,10}$/.test(code)) return 'has no postcode in its second column';
  const [latitude, longitude] = [degrees(cells[9], 90), degrees(cells[10], 180)];
  if (latitude === undefined || longitude === undefined) {
    return 'has no latitude and longitude in its tenth and eleventh columns';
  }
  return { code, city, region: `${region}\t${regionCode}`, latitude, longitude };
}

function readCode(country: string, given: string): string {
  // The US table is read at every start, and its codes need no mending.
  if (country === 'US' && /^\d{5}$/.test(given)) return given;
  const postcode = readPostcode(country, given) ?? withLostZeros(country, given) ?? given;
  return listedCode(country, postcode);
}

function degrees(cell: string | undefined, most: number): number | undefined {
  if (!cell) return NaN;
  const value = Number(cell.replace(',', '.'));
  return Math.abs(value) <= most ? value : undefined;
}

/** A spreadsheet may have saved the file again, with quotes or padding. */
function cellsOf(line: string): string[] {
  const cells = line.split('\t');
  if (!/"| \t|\t |^ /.test(line)) return cells;
  return cells.map((cell) =>
    cell
      .trim()
      .replace(/^"(.*)"$/, '$1')
      .trim(),
  );
}
