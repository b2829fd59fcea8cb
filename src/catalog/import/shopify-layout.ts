import { readBoolean } from '../../files/booleans.js';
import type { Layout } from './layout.js';

// Each member's header in older exports, then in current ones.
const headers = {
  handle: ['Handle', 'URL handle'],
  name: ['Title'],
  published: ['Published', 'Published on online store'],
  status: ['Status'],
  option1: ['Option1 Value'],
  option2: ['Option2 Value'],
  option3: ['Option3 Value'],
  sku: ['Variant SKU', 'SKU'],
  tracker: ['Variant Inventory Tracker', 'Inventory tracker'],
  stock: ['Variant Inventory Qty', 'Inventory quantity', 'On hand', 'On hand (current)'],
  backorder: ['Variant Inventory Policy', 'Continue selling when out of stock'],
  price: ['Variant Price', 'Price'],
};

const STATUSES = { active: true, unlisted: true, draft: false, archived: false };
const POLICIES = { continue: true, deny: false };

/** A row for each variant or further image. A product's first row holds what they share. */
export const shopifyLayout: Layout = {
  headers,
  fits: (table) =>
    !!table.column(headers.handle) &&
    !!table.column(['Variant SKU', 'Variant Price', 'Option1 Value', 'URL handle', 'Title']),

  open(table, cells) {
    const columns = table.pick(headers);
    const firstRows = new Map<unknown, number>();
    columns.handle?.cells.forEach((handle, index) => {
      if (handle && columns.name?.cells[index] && !firstRows.has(handle)) {
        firstRows.set(handle, index);
      }
    });

    const isActive = (parent: number): boolean | undefined => {
      const status = readBoolean(columns.status, parent, STATUSES);
      const published = readBoolean(columns.published, parent);
      return status === false ? false : (published ?? status);
    };

    return (index) => {
      const sku = columns.sku?.code(index);
      const prices = cells.price(columns.price, index);
      const stock = cells.stock(columns.stock, index);
      const values = [columns.option1, columns.option2, columns.option3]
        .map((column) => column?.text(index))
        .filter((value) => value !== undefined);
      const isVariant = sku ?? stock ?? values[0] ?? Object.keys(prices)[0];
      if (isVariant === undefined) return undefined;

      const parent = firstRows.get(columns.handle?.cells[index]) ?? index;
      const name = columns.name?.text(parent);
      const handle = columns.handle?.text(index) ?? name;
      const options = values.filter((value) => value !== 'Default Title');
      const isUntracked = columns.tracker && columns.tracker.text(index) === undefined;
      return {
        sku,
        identity: handle && [handle, ...options].join(' '),
        name,
        variantName: name && options.length > 0 ? `${name} - ${options.join(' / ')}` : undefined,
        stock: isUntracked ? null : stock,
        prices,
        active: isActive(parent),
        backorder: readBoolean(columns.backorder, index, POLICIES),
      };
    };
  },
};
