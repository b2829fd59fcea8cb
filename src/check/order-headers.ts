import { ID_HEADERS, NAME_HEADERS, PRICE_HEADERS, SKU_HEADERS } from '../files/product-headers.js';
import { headerKey } from '../files/table.js';

/** How a member's cells are read. A `code` is text that spreadsheets take for a number. */
export type Kind = 'text' | 'code' | 'amount' | 'number' | 'flag' | 'date';

const ADDRESS_WORDS = {
  name: ['name', 'full name'],
  company: ['company'],
  street: ['address1', 'address line 1', 'street', 'address 1&2', 'street address', 'address'],
  street2: ['address2', 'address line 2', 'street2'],
  city: ['city', 'town'],
  region: ['region', 'province', 'state', 'state code'],
  zip: ['zip', 'postcode', 'postal code', 'zip code'],
  country: ['country', 'country code'],
  phone: ['phone'],
};

/** `Shipping Zip` (Shopify), `Postcode (Shipping)` (WooCommerce), `shipPostalCode`, or just `Zip`. */
function addressMembers(address: string, sides: string[], bare: boolean): Members {
  return Object.fromEntries(
    Object.entries(ADDRESS_WORDS).map(([member, words]) => {
      const sided = sides.flatMap((side) => words.flatMap((w) => [side + w, w + side]));
      const alone = bare && member !== 'name' && member !== 'phone' ? words : [];
      const kind = member === 'zip' || member === 'phone' ? 'code' : 'text';
      return [`${address}.${member}`, [kind, ...sided, ...alone]];
    }),
  );
}

type Members = Record<string, [Kind, ...headers: string[]]>;

/**
 * The members that a table can give, each with its kind and the headers that it goes by besides
 * its own name, the likeliest first. Shopify's and WooCommerce's are among them.
 */
// prettier-ignore
export const MEMBERS: Members = {
  reference: ['code', 'order number', 'order no', 'order #', 'order id', 'order reference',
    'order ref', 'order name', 'invoice no', 'invoice number', 'invoice #', 'invoice id', 'invoice',
    'transaction id', 'order'],
  createdAt: ['date', 'order date', 'invoice date', 'date created', 'placed at', 'ordered at',
    'purchase date', 'transaction date', 'timestamp', 'datetime', 'created', 'date'],
  label: ['text', 'is fraud', 'fraud'],

  sku: ['code', 'lineitem sku', ...SKU_HEADERS.filter((h) => typeof h === 'string'), ...ID_HEADERS],
  // A bare "Name" may be the customer's.
  name: ['text', 'lineitem name', ...NAME_HEADERS.filter((header) => header !== 'name'), 'name'],
  qty: ['number', 'lineitem quantity', 'quantity', 'quantity ordered', 'qty ordered',
    'item quantity', 'quantity (- refund)', 'units'],
  price: ['amount', 'lineitem price', 'item cost before discount', 'item cost', ...PRICE_HEADERS],

  currency: ['text', 'order currency', 'currency code'],
  totalAmount: ['amount', 'order total amount', 'order total', 'grand total', 'invoice total', 'total'],
  shippingAmount: ['amount', 'order shipping amount', 'shipping total', 'shipping cost', 'freight',
    'shipping'],
  taxAmount: ['amount', 'order total tax amount', 'tax total', 'total tax', 'taxes', 'tax'],
  // WooCommerce's "Discount Amount" is one coupon's, and Shopify's the whole order's.
  discountAmount: ['amount', 'cart discount amount', 'discount total', 'total discount',
    'discount amount'],
  taxIncluded: ['flag', 'taxes included', 'prices include tax'],
  requiresShipping: ['flag', 'lineitem requires shipping'],
  paymentMethod: ['text', 'payment method title', 'payment type', 'payment'],

  'payment.token': ['text'],
  'payment.fingerprint': ['text', 'card fingerprint'],
  'payment.bin': ['code', 'card bin'],
  'payment.last4': ['code', 'card last4', 'last4'],
  'payment.expMonth': ['number'],
  'payment.expYear': ['number'],
  'payment.iban': ['text', 'iban'],
  'payment.avsResult': ['text', 'avs result'],
  'payment.cvvResult': ['text', 'cvv result'],

  'customer.id': ['code', 'customer no', 'customer number', 'customer user id', 'user id'],
  'customer.email': ['text', 'email', 'email address', 'email (billing)', 'billing email'],
  'customer.phone': ['code', 'phone', 'phone number'],
  'customer.ip': ['text', 'customer ip address', 'ip address', 'browser ip', 'ip'],
  'customer.deviceId': ['text'],

  ...addressMembers('shippingAddress', ['shipping', 'ship to', 'ship', 'delivery'], true),
  ...addressMembers('billingAddress', ['billing', 'bill to', 'bill'], false),
};

/** The members of a line. All others belong to the order, and any of its rows may give them. */
export const LINE_MEMBERS = ['sku', 'name', 'qty', 'price'];

export function kindOf(member: string): Kind | undefined {
  if (Object.hasOwn(MEMBERS, member)) return MEMBERS[member]?.[0];
  return /^metadata\.[^.]+$/.test(member) ? 'text' : undefined;
}

/** A member's own name comes first, unless its list gives it a later place. */
export function headersOf(member: string): string[] {
  const [, ...headers] = MEMBERS[member] ?? [];
  const isListed = headers.some((header) => headerKey(header) === headerKey(member));
  return isListed ? headers : [member, ...headers];
}
