import type { ColumnMap } from '../../files/column-map.js';
import { FileFault, HeaderFault, quote, type Remark } from '../../files/file-fault.js';
import { isJson, jsonRecords } from '../../files/json-records.js';
import { type ColumnUse, unreadHeaders } from '../../files/member-columns.js';
import { contentOf, readTable } from '../../files/read-table.js';
import { headerKey } from '../../files/table.js';
import { findColumns, knownHeaders, layoutOf } from './catalog-columns.js';
import { tableOfJson } from './json-catalog.js';
import { plain } from './layouts/plain.js';
import { type CatalogOptions, ProductCells } from './product-cells.js';
import { type ProductChange, UnreadableCatalog } from './product-change.js';
import { readProducts } from './read-products.js';
import { Remarks } from './remarks.js';

export interface CatalogFile {
  /** One for each product, by `productKey`. */
  changes: Map<string, ProductChange>;
  layout: string;
  columns: ColumnUse[];
  warnings: Remarks;
}

export const MAX_CATALOG_ROWS = 250_000;
const EXPECTED =
  'A catalogue needs a column "sku" or "name", and may have "stock" and "price". ' +
  'The import takes other names as ?map=sku=Column&map=name=Column.';

/** Reads a catalogue file whole, or throws `UnreadableCatalog` with all that is wrong in it. */
export async function readCatalog(bytes: Buffer, options: CatalogOptions): Promise<CatalogFile> {
  const { map = new Map<string, string>(), charset } = options;
  const knows = knownHeaders(map);
  let uses: ColumnUse[] = [];
  try {
    const content = contentOf(bytes, charset);
    const json = isJson(content) && jsonRecords(content, 'products', MAX_CATALOG_ROWS);
    const table = json
      ? await tableOfJson(json, knows)
      : await readTable(content, { knows, expected: EXPECTED, maxRows: MAX_CATALOG_ROWS });
    uses = unread(table.headers);
    const layout = json ? plain : layoutOf(table);
    const columns = findColumns(table, layout, map, options.stock === 'available');
    uses = columns.uses();
    const isNameless = layout === plain && !columns.has('sku') && !columns.has('name');
    if (isNameless && table.size > table.brokenRows.size) {
      throw new HeaderFault(EXPECTED, table.headers, table.headerRow);
    }

    const warnings = new Remarks();
    for (const remark of table.remarks) warnings.add('table', remark);
    const doubts = layout === plain && !json ? doubtsAbout(uses, map) : [];
    for (const doubt of doubts) warnings.add('table', { row: table.headerRow, ...doubt });
    const decimal = options.decimal ?? (json ? 'point' : undefined);
    const cells = new ProductCells(table, columns, layout, { ...options, decimal }, warnings);
    const { changes, errors } = await readProducts(cells, layout);
    if (errors.length > 0) throw new UnreadableCatalog(errors, uses);
    if (changes.size === 0) throw new FileFault('The file has no products.');
    return { changes, layout: layout.name, columns: uses, warnings };
  } catch (error) {
    if (!(error instanceof FileFault)) throw error;
    if (error instanceof HeaderFault && uses.length === 0) uses = unread(error.headers);
    throw new UnreadableCatalog([error.toRemark()], uses);
  }
}

/** A misspelt `stock` must not go unnoticed. A shop's export has dozens that are of no concern. */
function doubtsAbout(uses: ColumnUse[], map: ColumnMap): Omit<Remark, 'row'>[] {
  const doubts: Omit<Remark, 'row'>[] = uses
    .filter(
      ({ header, member }) =>
        member && !map.has(member) && header !== member && /^(min|max)qty$/.test(headerKey(header)),
    )
    .map(({ header, member }) => ({
      column: header,
      detail: `It is read as a limit for one order. If it is a level for restocking, give map=${member}=`,
    }));
  const left = unreadHeaders(uses).map(quote).join(', ');
  if (left) doubts.push({ column: null, detail: `These columns were not read: ${left}.` });
  return doubts;
}

function unread(headers: readonly string[]): ColumnUse[] {
  return headers.filter(Boolean).map((header) => ({ header, member: null }));
}
