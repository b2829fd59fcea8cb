import type { TotalParts } from '../domain/amounts.js';
import type { Amount, Micros } from '../domain/money.js';
import type { DateOrder } from '../files/dates.js';
import type { Layout } from '../files/layout.js';

export interface DraftLine {
  sku?: string;
  name?: string;
  qty: number;
  price: Amount;
  discountAmount?: Amount;
  options?: Record<string, string>;
}

/** An order as it is put together from a table's rows. */
export interface Draft extends TotalParts, Record<string, unknown> {
  items: DraftLine[];
  currency?: string;
  paymentMethod?: string;
  requiresShipping?: boolean;
  shippingAddress?: { street?: string };
  customer?: { email?: string };
}

/** One order's cells, for the members that only a layout knows. */
export interface OrderSource {
  headerOf(member: string): string | undefined;
  text(member: string): string | undefined;
  /** Its summary row's, or else the sum of its lines'. */
  amount(member: string): Micros;
}

/** Another way to understand an export's amounts. It is taken where the order's total shows it. */
export interface Reading {
  note: string;
  /** Whether it is also taken where there is no total. */
  isUsual?: boolean;
  /** Nothing, if it does not bear on this order. */
  change(draft: Draft, source: OrderSource): Partial<Draft> | undefined;
}

/** A shop system's export of orders. A member that it does not list is found as in any table. */
export interface OrderLayout extends Layout {
  /** How it writes dates, for a file that does not show it. */
  dates?: DateOrder;
  /** An order's members, where the file has no value for them. */
  defaults?: Partial<Draft>;
  /** Rows that are no sale. `as` finishes "Passed over, as …". */
  passesOver?: { member: string; when: RegExp; as: string }[];
  /** Whether an order's row without a product always sums up its others. */
  hasSummaryRows?: boolean;
  /** Whether an order without a street is one that the shop does not ship itself. */
  mayLackStreet?: boolean;
  readings?: Reading[];
  /** For what the headers cannot say. */
  adjust?(draft: Draft, source: OrderSource): void;
  /** What the report must say of this layout. */
  note?: string;
}
