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
  ip?: string;
  deviceId?: string;
}
