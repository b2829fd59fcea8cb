import type { Amounts } from './amounts.js';
import type { Amount } from './money.js';

/**
 * An order in its normal form: what handlers judge and what is stored. It is plain JSON, so a
 * recorded order replays exactly. Absent and blank members are left out.
 */
export interface Order extends Amounts {
  reference?: string;
  items: OrderLine[];
  /** Upper case; the policy's first currency if the caller named none. */
  currency: string;
  taxIncluded: boolean;
  /** Lower case. */
  paymentMethod?: string;
  payment?: Payment;
  /** A duration, such as `30m`: the order is not paid yet. */
  payWithin?: string;
  requiresShipping: boolean;
  shippingAddress?: Address;
  billingAddress?: Address;
  customer?: Customer;
  metadata?: Record<string, string>;
}

export interface OrderLine {
  sku?: string;
  name?: string;
  price: Amount;
  qty: number;
  /** Taken off this line as a whole. */
  discountAmount?: Amount;
  /** What the shopper chose or typed for this line, such as an engraving. */
  options?: Record<string, string>;
}

export const CHECK_RESULTS = ['pass', 'fail', 'unavailable'] as const;
export type CheckResult = (typeof CHECK_RESULTS)[number];

export interface Payment {
  token?: string;
  fingerprint?: string;
  bin?: string;
  last4?: string;
  expMonth?: number;
  /** Four digits. */
  expYear?: number;
  /** Masked before any handler sees it, which is why its verdict travels in `ibanValid`. */
  iban?: string;
  ibanValid?: boolean;
  avsResult?: CheckResult;
  cvvResult?: CheckResult;
}

export interface Address {
  name?: string;
  company?: string;
  street?: string;
  street2?: string;
  city?: string;
  region?: string;
  /** In the country's own form if it could be read, else as given. */
  zip?: string;
  /** The postcode as given, kept only when mending it could have changed its meaning. */
  originalZip?: string;
  /** ISO 3166-1 alpha-2 if it could be read, else as given. */
  country?: string;
  phone?: string;
}

export interface Customer {
  id?: string;
  email?: string;
  phone?: string;
  /** One address, without a port. */
  ip?: string;
  /** An `ip` was given and dropped, since no address could be read from it. */
  ipUnreadable?: boolean;
  deviceId?: string;
  /** Which special prices apply. */
  group?: string;
  /** When the account was opened, in ISO 8601 and UTC. */
  createdAt?: string;
}
