import type { CatalogLayout } from '../catalog-layout.js';
import { readProduct } from '../product-row.js';

/** A row for each variant or further image. A product's first row holds what they share. */
export const shopify: CatalogLayout = {
  name: 'Shopify',
  marks: [
    ['Handle', 'URL handle'],
    ['Variant SKU', 'Variant Price', 'Option1 Value', 'URL handle', 'Title'],
  ],
  // Each member's header in older exports, then in current ones.
  headers: {
    handle: ['Handle', 'URL handle'],
    name: ['Title'],
    active: ['Published', 'Published on online store'],
    status: ['Status'],
    option1: ['Option1 Value'],
    option2: ['Option2 Value'],
    option3: ['Option3 Value'],
    sku: ['Variant SKU', 'SKU'],
    tracker: ['Variant Inventory Tracker', 'Inventory tracker'],
    stock: ['Variant Inventory Qty', 'Inventory quantity', 'On hand', 'On hand (current)'],
    backorder: ['Variant Inventory Policy', 'Continue selling when out of stock'],
    price: ['Variant Price', 'Price'],
  },
  words: {
    status: { active: true, unlisted: true, draft: false, archived: false },
    backorder: { continue: true, deny: false },
  },

  open(cells) {
    const firstRows = new Map<string, number>();
    for (const index of cells.table.rowNumbers.keys()) {
      const handle = cells.written('handle', index);
      if (handle && cells.written('name', index) && !firstRows.has(handle))
        firstRows.set(handle, index);
    }

    return (index) => {
      const variant = readProduct(cells, index);
      const values = ['option1', 'option2', 'option3'].flatMap((n) => cells.text(n, index) ?? []);
      const isVariant = variant.sku ?? variant.stock ?? values[0] ?? Object.keys(variant.prices)[0];
      if (isVariant === undefined) return undefined;

      const parent = firstRows.get(cells.written('handle', index)) ?? index;
      const name = cells.text('name', parent);
      const handle = cells.text('handle', index) ?? name;
      const options = values.filter((value) => value !== 'Default Title');
      const status = cells.flag('status', parent);
      const isUntracked = cells.columns.has('tracker') && !cells.text('tracker', index);
      return {
        ...variant,
        identity: handle && [handle, ...options].join(' '),
        name,
        variantName: name && options.length > 0 ? `${name} - ${options.join(' / ')}` : undefined,
        stock: isUntracked ? null : variant.stock,
        active: status === false ? false : (cells.flag('active', parent) ?? status),
      };
    };
  },
};
