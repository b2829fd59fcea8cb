import { isCurrency } from '../../domain/currency.js';
import type { ColumnMap } from '../../files/column-map.js';
import { fits, knownBy } from '../../files/layout.js';
import { MemberColumns } from '../../files/member-columns.js';
import { headerKey, type Table } from '../../files/table.js';
import type { CatalogLayout } from './catalog-layout.js';
import { SHOP_LAYOUTS } from './layouts/index.js';
import { plain } from './layouts/plain.js';
import { PRODUCT_MEMBERS } from './product-members.js';

/** These are the stock only if they hold counts, and not yes and no. */
const COUNT_OR_FLAG = ['in stock', 'available'];
/** A figure that is net of open orders. */
const AVAILABLE = [
  'quantity available',
  'qty available',
  'available quantity',
  'available stock',
  'available (not editable)',
  'available',
];

/** The currency of a column such as `price_eur`, `Price (EUR)`, `prices.EUR` or `EUR price`. */
function currencyOfPriceColumn(key: string): string | undefined {
  const [, after, before] = /^(?:(?:unit)?prices?(?:in)?(...)|(...)price)$/.exec(key) ?? [];
  const code = (after ?? before)?.toUpperCase();
  return code && isCurrency(code) ? code : undefined;
}

export function knownHeaders(map: ColumnMap): (key: string) => boolean {
  const knows = knownBy([...SHOP_LAYOUTS, plain], map);
  const more = new Set([...PRODUCT_MEMBERS.names, ...COUNT_OR_FLAG, ...AVAILABLE].map(headerKey));
  return (key) => knows(key) || more.has(key) || !!currencyOfPriceColumn(key);
}

export function layoutOf(table: Table): CatalogLayout {
  return SHOP_LAYOUTS.find((layout) => fits(layout, table)) ?? plain;
}

export function findColumns(
  table: Table,
  layout: CatalogLayout,
  map: ColumnMap,
  isAvailable: boolean,
): MemberColumns {
  const net = isAvailable ? table.column(AVAILABLE) : undefined;
  const isFlag = net?.cells.some((cell) => /^(y|n|yes|no|true|false)$/i.test(String(cell)));
  const headers = net && !isFlag ? { ...layout.headers, stock: [net.header] } : layout.headers;
  const columns = new MemberColumns(table, headers, map);
  for (const member of PRODUCT_MEMBERS.names) columns.guess(member, [member]);
  if (layout !== plain) return columns;

  if (!columns.has('stock')) {
    const counts = table.column(COUNT_OR_FLAG);
    if (counts?.cells.some((cell) => Number(cell) > 1)) columns.guess('stock', [counts.header]);
  }
  for (const { key } of table.columns) {
    const currency = currencyOfPriceColumn(key);
    if (currency) columns.guess(`prices.${currency}`, [key]);
  }
  return columns;
}
