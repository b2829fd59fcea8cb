import { type CatalogLayout, NO_SALE } from '../catalog-layout.js';
import { changedBy } from '../price-change.js';
import type { Price, ProductCells } from '../product-cells.js';
import { readProduct, readSale, sharedStock } from '../product-row.js';

const VARIANT = /^(sku|variant)$/i;
/** The values in `[S]Size=L,[CS]Colour=Red:#f00`, and in `Type=Swatch|Name=Colour|Value=Red[#f00]`. */
const OPTION_VALUES = /(?<=\][^=\]]{1,255}=)[^,:|]+(?=[,:]|$)|(?<=\|Value=).+?(?=\[|Type=|$)/gm;
const PRICE_RULE = /^\[(FIXED|ADD|REMOVE)\] ?(\d{1,12}(?:\.\d+)?)(%?)$/i;

/** A row for each product, and below it those of its variants, rules and images. */
export const bigCommerce: CatalogLayout = {
  name: 'BigCommerce',
  marks: [
    ['Item Type', 'Item'],
    ['Product Code/SKU', 'Inventory Tracking'],
  ],
  // Each member's header in the Bulk Edit export, then in the current one.
  headers: {
    kind: ['Item Type', 'Item'],
    id: ['Product ID', 'ID'],
    name: ['Product Name', 'Name'],
    sku: ['Product Code/SKU'],
    options: ['Options'],
    active: ['Product Visible?', 'Is Visible'],
    purchasable: ['Allow Purchases?'],
    tracking: ['Track Inventory', 'Inventory Tracking'],
    stock: ['Current Stock Level', 'Current Stock', 'Stock Level'],
  },
  blanks: { salePrice: NO_SALE, price: PRICE_RULE },

  open: (cells) => {
    let [parent, rules] = [0, [] as number[]];
    return (index) => {
      if (!VARIANT.test(cells.written('kind', index))) {
        if (isBelow(cells, index)) return undefined;
        const below = rowsBelow(cells, index);
        [parent, rules] = [
          index,
          below.filter((row) => /^rule$/i.test(cells.written('kind', row))),
        ];
        if (below.some((row) => VARIANT.test(cells.written('kind', row)))) return undefined;
      }
      const product = readProduct(cells, index);
      const values = index === parent ? [] : optionValues(cells, index);
      const rows = [parent, index, ...rules.filter((rule) => applies(cells, rule, index))];
      const name = cells.text('name', parent);
      const id = cells.code('id', parent);
      const tracking = cells.written('tracking', parent);
      if (/^(none|n)$/i.test(tracking)) product.stock = null;
      else if (index !== parent && /product/i.test(tracking)) {
        product.stock = sharedStock(cells, index, parent);
      }

      const priced = (start?: Price): Price | undefined =>
        rows.reduce((price, row) => ruled(price, cells.written('price', row)), start);
      const own = cells.price('price', index);
      const price = priced(own ?? cells.price('price', parent));
      const onSale =
        cells.price('salePrice', index) ?? (own ? undefined : cells.price('salePrice', parent));
      const prices = price ? { [price.currency]: price.amount } : {};
      const flags = rows.flatMap((row) => cells.flag('active', row) ?? []);
      flags.push(...rows.flatMap((row) => cells.flag('purchasable', row) ?? []));
      return {
        ...product,
        identity: name && [id ? `bigcommerce ${id}` : name, ...values].join(' '),
        name,
        variantName: name && values.length > 0 ? `${name} - ${values.join(' / ')}` : undefined,
        prices,
        sale: product.sale && readSale(cells, index, priced(onSale), prices),
        active: flags.length > 0 ? flags.every(Boolean) : undefined,
      };
    };
  },
};

function isBelow(cells: ProductCells, row: number): boolean {
  return /^(sku|variant|rule|image|video)$/i.test(cells.written('kind', row));
}

function rowsBelow(cells: ProductCells, product: number): number[] {
  const rows: number[] = [];
  for (let row = product + 1; isBelow(cells, row); row++) rows.push(row);
  return rows;
}

function optionValues(cells: ProductCells, row: number): string[] {
  return (cells.written('options', row) || cells.written('name', row)).match(OPTION_VALUES) ?? [];
}

/** A rule names a variant's SKU, or some of its options. */
function applies(cells: ProductCells, rule: number, variant: number): boolean {
  const sku = cells.written('sku', rule);
  if (sku) return sku === cells.written('sku', variant);
  const [wanted, values] = [optionValues(cells, rule), optionValues(cells, variant)];
  return wanted.length > 0 && wanted.every((value) => values.includes(value));
}

function ruled(price: Price | undefined, cell: string): Price | undefined {
  const [, action, figure, isPercent] = PRICE_RULE.exec(cell.toUpperCase()) ?? [];
  if (!price || !action) return price;
  const by = Number(figure) * (action === 'REMOVE' ? -1 : 1);
  const base = action === 'FIXED' ? { ...price, amount: '0' } : price;
  return changedBy(base, isPercent ? { percent: by } : { amount: by });
}
