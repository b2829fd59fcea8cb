import { setImmediate } from 'node:timers/promises';
import { productKey } from '../../domain/product.js';
import { FileFault, quote, type Remark } from '../../files/file-fault.js';
import type { Column } from '../../files/table.js';
import type { CatalogLayout } from './catalog-layout.js';
import { deriveSku } from './derive-sku.js';
import type { ProductCells } from './product-cells.js';
import type { ProductChange, ProductRow } from './product-change.js';
import { Remarks } from './remarks.js';
import { readProduct } from './product-row.js';

const MAX_TEXT_LENGTH = 255;
const BATCH = 1000;

/** A table's products by `productKey`, and what is wrong in its rows. */
export async function readProducts(
  cells: ProductCells,
  layout: CatalogLayout,
): Promise<{ changes: Map<string, ProductChange>; errors: Remark[] }> {
  const readRow = layout.open?.(cells) ?? ((index: number) => readProduct(cells, index));
  const changes = new Map<string, ProductChange>();
  const errors = new Remarks();
  for (const [index, row] of cells.table.rowNumbers.entries()) {
    try {
      const broken = cells.table.brokenRows.get(index);
      if (broken) throw broken;
      const product = readRow(index);
      if (product) add(changes, changeOf(product, row, cells), cells, index);
    } catch (error) {
      if (!(error instanceof FileFault)) throw error;
      errors.add(error.column ?? '', error.toRemark());
    }
    if (index % BATCH === 0) await setImmediate();
  }
  return { changes, errors: errors.list() };
}

function changeOf(product: ProductRow, row: number, { columns }: ProductCells): ProductChange {
  const { identity, ...members } = product;
  const sku = product.sku ?? (identity && deriveSku(identity));
  if (!sku) {
    const column = columns.get('sku') ?? columns.get('name');
    throw new FileFault('The row has neither a SKU nor a name.', row, column?.header);
  }
  checkText(sku, row, columns.get('sku'));
  checkText(product.name ?? '', row, columns.get('name'));
  return { ...members, row, sku };
}

/** Of two rows for one SKU the live one counts, since the other is a draft or an old copy. */
function add(
  changes: Map<string, ProductChange>,
  change: ProductChange,
  cells: ProductCells,
  index: number,
): void {
  const { sku, stock, active } = change;
  const key = productKey(sku);
  const first = changes.get(key);
  if (first) {
    const replaces = first.active === false && active !== false;
    const which = replaces ? 'inactive, so this row counts' : 'the one that counts';
    cells.warn(
      'repeated',
      'sku',
      index,
      `${quote(sku)} repeats row ${first.row}, which is ${which}.`,
    );
    if (!replaces) return;
  }
  if (stock && stock < 0) {
    cells.warn('negative', 'stock', index, `The stock is ${stock}, so none is available.`);
  }
  if (!cells.code('sku', index)) cells.warn('derived', 'sku', index, `No SKU: "${sku}" is used.`);
  changes.set(key, change);
}

function checkText(text: string, row: number, column: Column | undefined): void {
  if (text.length > MAX_TEXT_LENGTH) {
    throw new FileFault(`The limit is ${MAX_TEXT_LENGTH} characters.`, row, column?.header);
  }
  if (!text.isWellFormed()) throw new FileFault('This is not valid Unicode.', row, column?.header);
}
