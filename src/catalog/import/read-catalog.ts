import { setImmediate } from 'node:timers/promises';
import { productKey } from '../../domain/product.js';
import { FileFault, quote } from '../../files/file-fault.js';
import { isJson, jsonRecords } from '../../files/json-records.js';
import { contentOf, readTable } from '../../files/read-table.js';
import { type Column, headerKey, type Table } from '../../files/table.js';
import { deriveSku } from './derive-sku.js';
import { tableOfJson } from './json-catalog.js';
import type { Layout } from './layout.js';
import { currencyOfPriceColumn, plainColumns, plainLayout } from './plain-layout.js';
import { type CatalogOptions, ProductCells } from './product-cells.js';
import { type ProductChange, UnreadableCatalog } from './product-change.js';
import { Remarks } from './remarks.js';
import { shopifyLayout } from './shopify-layout.js';
import { wooCommerceLayout } from './woocommerce-layout.js';

export interface CatalogFile {
  /** One for each product, by `productKey`. */
  changes: Map<string, ProductChange>;
  /** What the file calls these columns, where it has them. */
  headers: Record<'name' | 'stock' | 'price', string | undefined>;
  warnings: Remarks;
}

export const MAX_CATALOG_ROWS = 250_000;
const MAX_TEXT_LENGTH = 255;
const BATCH = 1000;
const EXPECTED = 'A catalogue needs a column "sku" or "name", and may have "stock" and "price".';

const LAYOUTS = [shopifyLayout, wooCommerceLayout, plainLayout];
const KNOWN = new Set(
  LAYOUTS.flatMap(({ headers }) => Object.values(headers).flat().map(headerKey)),
);
const knows = (key: string): boolean => KNOWN.has(key) || !!currencyOfPriceColumn(key);

/** Reads a catalogue file whole, or throws `UnreadableCatalog` with all that is wrong in it. */
export async function readCatalog(bytes: Buffer, options: CatalogOptions): Promise<CatalogFile> {
  try {
    const content = contentOf(bytes, options.charset);
    if (isJson(content)) {
      const table = await tableOfJson(jsonRecords(content, 'products', MAX_CATALOG_ROWS), knows);
      return await readProducts(table, plainLayout, {
        ...options,
        decimal: options.decimal ?? 'point',
      });
    }
    const table = await readTable(content, {
      knows,
      expected: EXPECTED,
      maxRows: MAX_CATALOG_ROWS,
    });
    const layout = LAYOUTS.find((candidate) => candidate.fits(table)) ?? plainLayout;
    const catalog = await readProducts(table, layout, options);
    if (layout === plainLayout) warnOfUnreadColumns(table, catalog.warnings);
    return catalog;
  } catch (error) {
    throw error instanceof FileFault ? new UnreadableCatalog([error.toRemark()]) : error;
  }
}

async function readProducts(
  table: Table,
  layout: Layout,
  options: CatalogOptions,
): Promise<CatalogFile> {
  const columns = table.pick(layout.headers);
  if (!columns.sku && !columns.name && layout === plainLayout && table.brokenRows.size === 0) {
    throw new FileFault(table.size > 0 ? EXPECTED : 'The file has no products.', table.headerRow);
  }
  const [errors, warnings] = [new Remarks(), new Remarks()];
  for (const remark of table.remarks) warnings.add('table', remark);
  const cells = new ProductCells(table, options, warnings);
  const readRow = layout.open(table, cells);
  const changes = new Map<string, ProductChange>();

  const addRow = (index: number, row: number): void => {
    const broken = table.brokenRows.get(index);
    if (broken) throw broken;
    const product = readRow(index);
    if (!product) return;
    const { identity, name, variantName, stock, prices, active, backorder } = product;
    const sku = product.sku ?? (identity && deriveSku(identity));
    if (!sku) {
      const column = (columns.sku ?? columns.name)?.header;
      throw new FileFault('The row has neither a SKU nor a name.', row, column);
    }
    checkText(sku, row, columns.sku);
    checkText(name ?? '', row, columns.name);
    const key = productKey(sku);
    const first = changes.get(key);
    if (first) {
      const detail = `${quote(sku)} repeats row ${first.row}, which is the one that counts.`;
      return cells.warn('repeated', columns.sku, index, detail);
    }
    if (!product.sku) cells.warn('derived', columns.sku, index, `No SKU: "${sku}" is used.`);
    changes.set(key, { row, sku, name, variantName, stock, prices, active, backorder });
  };

  for (const [index, row] of table.rowNumbers.entries()) {
    try {
      addRow(index, row);
    } catch (error) {
      if (!(error instanceof FileFault)) throw error;
      errors.add(error.column ?? '', error.toRemark());
    }
    if (index % BATCH === 0) await setImmediate();
  }
  const faults = errors.list();
  if (faults.length > 0) throw new UnreadableCatalog(faults);
  if (changes.size === 0) throw new FileFault('The file has no products.');
  const { name, stock, price } = columns;
  const headers = { name: name?.header, stock: stock?.header, price: price?.header };
  return { changes, headers, warnings };
}

function checkText(text: string, row: number, column: Column | undefined): void {
  if (text.length > MAX_TEXT_LENGTH) {
    throw new FileFault(`The limit is ${MAX_TEXT_LENGTH} characters.`, row, column?.header);
  }
  if (!text.isWellFormed()) throw new FileFault('This is not valid Unicode.', row, column?.header);
}

/** A misspelt `stock` must not go unnoticed. A shop's export has dozens that are of no concern. */
function warnOfUnreadColumns(table: Table, warnings: Remarks): void {
  const unread = table
    .unreadHeaders(Object.values(plainColumns(table)))
    .filter((header) => !currencyOfPriceColumn(headerKey(header)));
  if (unread.length === 0) return;
  const detail = `These columns were not read: ${unread.slice(0, 30).map(quote).join(', ')}.`;
  warnings.add('table', { row: table.headerRow, column: null, detail });
}
