// The API's shapes, written out so that no declaration of the client leads to Nest.
// .ci/client holds them against the OpenAPI document.

/** In major units. A string is read exactly. */
export type Amount = number | string;
export type OrderStatus = 'accepted' | 'review' | 'rejected' | 'cancelled' | 'fulfilled';
type CheckResult = 'pass' | 'fail' | 'unavailable';
type AmountName =
  | 'totalAmount'
  | 'shippingAmount'
  | 'taxAmount'
  | 'discountAmount'
  | 'feeAmount'
  | 'tipAmount'
  | 'roundingAmount'
  | 'prepaidAmount';

/** In a request, `null` means absent. */
type Sent<Members> = { [Name in keyof Members]?: Members[Name] | null };

export interface Address {
  name?: string;
  company?: string;
  street?: string;
  street2?: string;
  city?: string;
  region?: string;
  zip?: string;
  country?: string;
  phone?: string;
}

export interface Customer {
  id?: string;
  email?: string;
  phone?: string;
  ip?: string;
  deviceId?: string;
  group?: string;
  createdAt?: string;
}

export interface Payment {
  token?: string;
  fingerprint?: string;
  bin?: string;
  last4?: string;
  expMonth?: number;
  expYear?: number;
  iban?: string;
  avsResult?: CheckResult;
  cvvResult?: CheckResult;
}

export interface LineRequest extends Sent<{
  sku: string;
  name: string;
  discountAmount: Amount;
  options: Record<string, string>;
}> {
  price: Amount;
  qty: number | string;
}

export type OrderRequest = Sent<
  Record<AmountName, Amount> & {
    reference: string;
    items: LineRequest[];
    currency: string;
    taxIncluded: boolean;
    paymentMethod: string;
    payment: Sent<Payment>;
    /** A duration such as `30m`: the order is not paid yet. */
    payWithin: string;
    requiresShipping: boolean;
    shippingAddress: Sent<Address>;
    billingAddress: Sent<Address>;
    customer: Sent<Customer>;
    metadata: Record<string, string>;
  }
>;

export interface PaymentReport extends Pick<OrderRequest, 'paymentMethod' | 'payment'> {
  result: 'succeeded' | 'failed';
}

export interface Move {
  /** All that is open, unless given. */
  items?: { sku: string; qty: number }[];
  note?: string;
}

export interface Fault {
  pointer: string;
  detail: string;
  suggestion?: string;
}

export interface Finding extends Fault {
  code: string;
  severity: 'reject' | 'review' | 'warn';
  handlerName: string;
  /** Whether `detail` is fit for the shopper. */
  public: boolean;
}

export interface Decision {
  decisionId: string;
  policyVersion: number;
  outcome: 'accepted' | 'review' | 'rejected';
  isValid: boolean;
  errors: Finding[];
  warnings: Finding[];
  results: {
    handlerName: string;
    valid: boolean;
    state: 'passed' | 'failed' | 'skipped' | 'unavailable';
    errors: string[];
  }[];
}

export interface OrderLine {
  sku?: string;
  name?: string;
  price: string;
  qty: number;
  discountAmount?: string;
  options?: Record<string, string>;
  fulfilledQty: number;
  cancelledQty: number;
}

export interface Order extends Decision, Partial<Record<AmountName, string>> {
  id: string;
  status: OrderStatus;
  /** On a repeated answer, if the order has since moved on. */
  currentStatus?: OrderStatus;
  revision: number;
  advisory?: boolean;
  reference?: string;
  items: OrderLine[];
  currency: string;
  taxIncluded: boolean;
  paymentMethod?: string;
  payment?: Payment & { ibanValid?: boolean };
  payWithin?: string;
  paymentStatus?: 'pending' | 'paid';
  requiresShipping: boolean;
  shippingAddress?: Address & { originalZip?: string };
  billingAddress?: Address & { originalZip?: string };
  customer?: Customer & { ipUnreadable?: boolean };
  metadata?: Record<string, string>;
  createdAt: string;
  updatedAt: string;
  expiresAt?: string;
  reviewExpiresAt?: string;
  erasedAt?: string;
  history: HistoryEntry[];
}

export interface HistoryEntry extends Move {
  action: string;
  status: OrderStatus;
  actor: string;
  at: string;
  decisionId?: string;
  advisory?: boolean;
}

export interface OrderEvent {
  type: `order.${OrderStatus | 'paid' | 'updated'}`;
  timestamp: string;
  data: Order;
}

/** What a shop knows of a product. Its other members stay as they are. */
export interface ProductUpdate {
  name: string;
  /** On hand; `null`: not tracked. */
  stock: number | null;
  active?: boolean;
  backorder?: boolean;
  prices?: Record<string, Amount | null>;
}
