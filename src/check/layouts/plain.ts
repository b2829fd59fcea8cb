import type { Headers } from '../../files/layout.js';
import {
  ID_HEADERS,
  NAME_HEADERS,
  PRICE_HEADERS,
  SKU_HEADERS,
} from '../../files/product-headers.js';
import type { OrderLayout } from '../order-layout.js';

const ADDRESS_WORDS = {
  name: ['name', 'full name'],
  company: ['company'],
  street: ['address1', 'address line 1', 'street', 'address 1&2', 'street address', 'address'],
  street2: ['address2', 'address line 2', 'street2'],
  city: ['city', 'town'],
  // Beside one of the others, "Region" is a sales territory.
  region: ['province', 'state', 'state code', 'state/province', 'region'],
  zip: ['zip', 'postcode', 'postal code', 'zip code'],
  country: ['country', 'country code', 'country/region'],
  phone: ['phone'],
};

/** `Shipping Zip` (Shopify), `Postcode (Shipping)` (WooCommerce), `shipPostalCode`, or just `Zip`. */
function addressHeaders(address: string, sides: string[], bare: boolean): Headers {
  return Object.fromEntries(
    Object.entries(ADDRESS_WORDS).map(([member, words]) => {
      const sided = sides.flatMap((side) => words.flatMap((w) => [side + w, w + side]));
      const alone = bare && member !== 'name' && member !== 'phone' ? words : [];
      return [`${address}.${member}`, [...sided, ...alone]];
    }),
  );
}

/** The everyday names of an order's members. Its own comes first, unless it is listed here. */
// prettier-ignore
export const plain: OrderLayout = {
  name: 'plain',
  marks: [],
  headers: {
    reference: ['order number', 'order no', 'order #', 'order id', 'order reference', 'order ref',
      'order name', 'invoice no', 'invoice number', 'invoice #', 'invoice id', 'invoice',
      'transaction id', 'order'],
    createdAt: ['order date', 'invoice date', 'date created', 'placed at', 'ordered at',
      'purchase date', 'transaction date', 'sale date', 'timestamp', 'datetime', 'created', 'date'],
    time: ['order time', 'transaction time'],
    label: ['is fraud', 'fraud'],

    sku: ['sku', 'lineitem sku', ...SKU_HEADERS, ...ID_HEADERS],
    // A bare "Name" may be the customer's.
    name: ['lineitem name', ...NAME_HEADERS.filter((header) => header !== 'name'), 'name'],
    qty: ['lineitem quantity', 'quantity', 'quantity ordered', 'qty ordered', 'item quantity',
      'quantity (- refund)', 'quantity purchased', 'quantity sold', 'units'],
    price: ['lineitem price', 'item cost before discount', 'item cost', ...PRICE_HEADERS],
    options: ['item options', 'product options', 'variations', 'variation', 'product variation',
      'variant title', 'variant'],
    'options.Size': ['size'],
    'options.Colour': ['colour', 'color'],

    lineTotal: ['line subtotal', 'line amount', 'line item total', 'item total', 'row total',
      'extended price', 'ext price'],
    lineTax: ['line tax amount', 'line item tax', 'item tax', 'item tax amount'],
    lineShipping: ['line item shipping', 'item shipping'],
    lineDiscount: ['lineitem discount', 'line discount amount', 'item discount amount'],

    currency: ['order currency', 'currency code'],
    totalAmount: ['order total amount', 'order total', 'grand total', 'invoice total', 'total'],
    shippingAmount: ['order shipping amount', 'order shipping', 'shipping total', 'shipping cost',
      'freight', 'shipping'],
    taxAmount: ['order total tax amount', 'order tax', 'tax total', 'total tax', 'sales tax',
      'taxes', 'tax'],
    // WooCommerce's "Discount Amount" is one coupon's. A bare "Discount" is as often a rate.
    discountAmount: ['cart discount amount', 'order discount', 'discount total', 'total discount',
      'discount amount'],
    feeAmount: ['surcharge', 'duties'],
    tipAmount: ['tip', 'gratuity'],
    roundingAmount: ['rounding', 'cash rounding'],
    prepaidAmount: ['prepaid', 'gift card amount'],
    taxIncluded: ['taxes included', 'prices include tax'],
    requiresShipping: ['lineitem requires shipping'],
    paymentMethod: ['payment method title', 'payment type', 'payment'],

    'payment.fingerprint': ['card fingerprint'],
    'payment.bin': ['card bin'],
    'payment.last4': ['card last4', 'last4'],
    'payment.iban': ['iban'],
    'payment.avsResult': ['avs result'],
    'payment.cvvResult': ['cvv result'],

    'customer.id': ['customer no', 'customer number', 'customer user id', 'user id'],
    'customer.email': ['email', 'email address', 'email (billing)', 'billing email', 'buyer email'],
    'customer.phone': ['phone', 'phone number'],
    'customer.ip': ['customer ip address', 'ip address', 'browser ip', 'ip'],
    'customer.createdAt': ['customer since', 'account created', 'signup date'],

    ...addressHeaders('shippingAddress', ['shipping', 'ship to', 'ship', 'delivery'], true),
    ...addressHeaders('billingAddress', ['billing', 'bill to', 'bill'], false),
  },
};
