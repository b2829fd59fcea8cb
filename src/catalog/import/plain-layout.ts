import { isCurrency } from '../../domain/currency.js';
import { readBoolean } from '../../files/booleans.js';
import { currencyOfSign } from '../../files/currency-signs.js';
import { quote } from '../../files/file-fault.js';
import { NAME_HEADERS, PRICE_HEADERS, SKU_HEADERS } from '../../files/product-headers.js';
import type { Column, Columns, Table } from '../../files/table.js';
import type { Layout } from './layout.js';

const headers = {
  sku: [...SKU_HEADERS, 'code'],
  name: NAME_HEADERS,
  stock: [
    ...['stock', 'on hand', 'stock on hand', 'qty on hand', 'quantity on hand', 'stock quantity'],
    ...['stock qty', 'stock level', 'units in stock', 'inventory', 'inventory quantity'],
    ...['quantity available', 'qty available', 'available quantity', 'available stock'],
    ...['quantity in stock', 'qty in stock', 'quantity', 'qty'],
  ],
  countOrFlag: ['in stock', 'available'],
  price: PRICE_HEADERS,
  currency: ['currency', 'currency code'],
  active: ['active', 'is active', 'enabled', 'published'],
  discontinued: ['discontinued'],
  backorder: ['backorder', 'backorders', 'allow backorder', 'backorders allowed'],
};

const ACTIVE_WORDS = { active: true, inactive: false, enabled: true, disabled: false };

/** The currency of a column such as `price_eur`, `Price (EUR)`, `prices.EUR` or `EUR price`. */
export function currencyOfPriceColumn(key: string): string | undefined {
  const [, after, before] = /^(?:(?:unit)?prices?(?:in)?(...)|(...)price)$/.exec(key) ?? [];
  const code = (after ?? before)?.toUpperCase();
  return code && isCurrency(code) ? code : undefined;
}

/** "In stock" and "Available" are the stock only if they hold counts, and not yes and no. */
export function plainColumns(table: Table): Columns<keyof typeof headers> {
  const { countOrFlag, ...columns } = table.pick(headers);
  if (countOrFlag?.cells.some((cell) => Number(cell) > 1)) columns.stock ??= countOrFlag;
  return columns;
}

/** Ordergate's own columns, and the everyday names for them. */
export const plainLayout: Layout = {
  headers,
  fits: () => true,

  open(table, cells) {
    const columns = plainColumns(table);
    const byCurrency = table.columns.flatMap(({ key }) => {
      const currency = currencyOfPriceColumn(key);
      return currency ? [{ currency, column: table.column([key]) }] : [];
    });
    const headerCurrency = currencyOfSign(/\p{Sc}/u.exec(columns.price?.header ?? '')?.[0] ?? '');

    return (index) => {
      const name = columns.name?.text(index);
      const discontinued = readBoolean(columns.discontinued, index);
      const rowCurrency = readCurrency(columns.currency, index) ?? headerCurrency;
      const prices = cells.price(columns.price, index, rowCurrency);
      for (const { column, currency } of byCurrency) {
        Object.assign(prices, cells.price(column, index, currency));
      }
      return {
        sku: columns.sku?.code(index),
        identity: name,
        name,
        stock: cells.stock(columns.stock, index),
        prices,
        active:
          readBoolean(columns.active, index, ACTIVE_WORDS) ??
          (discontinued === undefined ? undefined : !discontinued),
        backorder: readBoolean(columns.backorder, index),
      };
    };
  },
};

function readCurrency(column: Column | undefined, index: number): string | undefined {
  const text = column?.text(index);
  if (!column || text === undefined) return undefined;
  const currency = currencyOfSign(text);
  if (currency) return currency;
  throw column.fault(index, `${quote(text)} is not an ISO 4217 currency code, such as USD.`);
}
