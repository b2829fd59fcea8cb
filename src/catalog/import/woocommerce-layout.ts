import { productKey } from '../../domain/product.js';
import { readBoolean } from '../../files/booleans.js';
import { DateReader, DAY_MS } from '../../files/dates.js';
import { quote } from '../../files/file-fault.js';
import type { Columns, Table } from '../../files/table.js';
import type { Layout, ProductRow } from './layout.js';
import type { ProductCells } from './product-cells.js';

const headers = {
  id: ['ID'],
  type: ['Type'],
  sku: ['SKU'],
  name: ['Name'],
  published: ['Published'],
  saleStarts: ['Date sale price starts'],
  saleEnds: ['Date sale price ends'],
  inStock: ['In stock?'],
  stock: ['Stock'],
  backorder: ['Backorders allowed?'],
  salePrice: ['Sale price'],
  price: ['Regular price'],
  parent: ['Parent'],
};

/** 1 is published, 0 private, -1 a draft and 2 pending review. */
const PUBLISHED = { '-1': false, '2': false };

/** A row for each product, and for each variation one that names its parent. */
export const wooCommerceLayout: Layout = {
  headers,
  fits: (table) =>
    !!table.column(['Regular price', 'In stock?']) &&
    !table.column(['Price']) &&
    !!table.column(['Type', 'Sale price', 'Backorders allowed?', 'Parent']),

  open(table, cells) {
    const rows = new WooCommerceRows(table, cells);
    return (index) => rows.read(index);
  },
};

class WooCommerceRows {
  private readonly columns: Columns<keyof typeof headers>;
  private readonly dates: DateReader;
  /** Rows by what a `Parent` cell may call them: `id:12`, or their SKU. */
  private readonly parents = new Map<string, number>();

  constructor(
    table: Table,
    private readonly cells: ProductCells,
  ) {
    const { id, sku, type, saleStarts, saleEnds } = (this.columns = table.pick(headers));
    this.dates = new DateReader([saleStarts, saleEnds], cells.options.dates);
    type?.cells.forEach((cell, index) => {
      if (!/variable/i.test(String(cell))) return;
      this.parents.set(`id:${id?.cells[index]}`, index);
      this.parents.set(productKey(String(sku?.cells[index]).replace(/^'/, '')), index);
    });
  }

  read(index: number): ProductRow | undefined {
    const { columns, cells } = this;
    const type = columns.type?.text(index) ?? '';
    // These only hold other rows together, and cannot be bought themselves.
    if (/variable|grouped/i.test(type)) return undefined;
    const isExternal = /external/i.test(type);
    if (isExternal) {
      cells.warn('external', columns.type, index, 'It is sold on another site, so it is inactive.');
    }
    const parent = this.parents.get(productKey(columns.parent?.code(index) ?? '\0'));
    const prices = cells.price(this.isOnSale(index) ? columns.salePrice : columns.price, index);
    const isUnpriced = !!columns.price && Object.keys(prices).length === 0;
    if (isUnpriced && !isExternal) {
      const detail = 'WooCommerce does not sell a product without a price, so it is inactive.';
      cells.warn('unpriced', columns.price, index, detail);
    }
    const isHidden =
      isExternal || isUnpriced || (parent !== undefined && this.isPublished(parent) === false);
    const name =
      columns.name?.text(index) ?? (parent === undefined ? undefined : columns.name?.text(parent));
    const id = columns.id?.code(index);
    return {
      sku: columns.sku?.code(index),
      identity: id === undefined ? name : `woo ${id}`,
      name,
      prices,
      active: isHidden ? false : this.isPublished(index),
      ...this.supply(index, parent),
    };
  }

  private isPublished(index: number): boolean | undefined {
    return readBoolean(this.columns.published, index, PUBLISHED);
  }

  private isOnSale(index: number): boolean {
    const { salePrice, saleStarts, saleEnds } = this.columns;
    if (salePrice?.value(index) === undefined) return false;
    const now = this.cells.options.now.getTime();
    const starts = this.dates.read(saleStarts, index) ?? -Infinity;
    const lastMoment = this.dates.read(saleEnds, index) ?? Infinity;
    // A sale that ends on a day lasts through that day.
    const ends = lastMoment % DAY_MS === 0 ? lastMoment + DAY_MS : lastMoment;
    const change = [starts, ends].find((time) => time > now && time < Infinity);
    if (change !== undefined) {
      const when = new Date(change).toISOString().slice(0, 10);
      this.cells.warn('sale', salePrice, index, `The price changes on ${when}. Import again then.`);
    }
    return starts <= now && now < ends;
  }

  private supply(index: number, parent?: number): Pick<ProductRow, 'stock' | 'backorder'> {
    const { columns, cells } = this;
    const backorderOf = (row: number): boolean | undefined =>
      readBoolean(columns.backorder, row, { notify: true });
    const isShared = columns.stock?.text(index)?.toLowerCase() === 'parent';
    const own = isShared ? undefined : cells.stock(columns.stock, index);
    if (own !== undefined) return { stock: own, backorder: backorderOf(index) };

    const shared = parent === undefined ? undefined : cells.stock(columns.stock, parent);
    if (parent !== undefined && shared !== undefined) {
      const detail = `Its parent's variations share a stock of ${shared}; here each has all of it.`;
      cells.warn('shared', columns.stock, index, detail);
      return { stock: shared, backorder: backorderOf(parent) };
    }
    if (isShared) {
      const name = quote(columns.parent?.text(index) ?? '');
      cells.warn('orphan', columns.stock, index, `The stock of its parent ${name} is not given.`);
      return {};
    }

    if (columns.inStock?.text(index)?.toLowerCase() === 'backorder') {
      return { stock: columns.stock && 0, backorder: true };
    }
    if (readBoolean(columns.inStock, index) === false) return { stock: 0, backorder: false };
    return { stock: columns.stock && null, backorder: backorderOf(index) };
  }
}
