import type { AmountName } from '../../domain/amounts.js';
import type { OrderLayout, Reading } from '../order-layout.js';
import { plus } from '../sums.js';

/** What eBay collects for others is in some reports' "Total Price", and not in others'. */
const collected = (member: string, amount: AmountName, what: string): Reading => ({
  note: `The total is taken to hold ${what}.`,
  isUsual: true,
  change: (draft, source) =>
    source.amount(member) ? { [amount]: plus(draft[amount], source.amount(member)) } : undefined,
});

/** The Orders report, in American or British words. An order of several lines has a summary row. */
export const ebay: OrderLayout = {
  name: 'eBay',
  marks: [['Sales Record Number'], ['Sold For', 'Sale Price']],
  headers: {
    reference: ['Order Number', 'Sales Record Number'],
    // "Item Number" is the listing's.
    sku: ['Custom Label', 'Custom label (SKU)'],
    name: ['Item Title'],
    options: ['Variation Details'],
    price: ['Sold For', 'Sale Price'],
    totalAmount: ['Total Price'],
    shippingAmount: ['Shipping And Handling', 'Postage and packaging', 'Postage And Handling'],
    taxAmount: ['Seller Collected Tax', 'US Tax', 'Sales Tax'],
    ebayTax: ['eBay Collected Tax'],
    ebayCharges: ['eBay Collected Charges', 'Buyer Protection fee'],
    stateFees: [{ every: /(recycling|additional|lumber|wireless|delivery)fee$|disposaltax$/ }],
    'customer.id': ['Buyer Username', 'User Id'],
    'shippingAddress.name': ['Ship To Name', 'Post to name'],
    'shippingAddress.phone': ['Ship To Phone', 'Post to phone'],
    'shippingAddress.street': ['Ship To Address 1', 'Post to address 1', 'Buyer Address 1'],
    'shippingAddress.street2': ['Ship To Address 2', 'Post to address 2', 'Buyer Address 2'],
    'shippingAddress.city': ['Ship To City', 'Post to city', 'Buyer City', 'Buyer Town/City'],
    'shippingAddress.region': ['Ship To State', 'Post to county', 'Post To State', 'Buyer State'],
    'shippingAddress.zip': [
      'Ship To Zip',
      'Post to postcode',
      'Post To Postal Code',
      'Buyer Zip',
      'Buyer Postcode',
    ],
    'shippingAddress.country': ['Ship To Country', 'Post to country', 'Buyer Country'],
  },
  defaults: { paymentMethod: 'eBay' },
  hasSummaryRows: true,
  readings: [
    collected('ebayTax', 'taxAmount', 'the tax that eBay collected'),
    collected('ebayCharges', 'feeAmount', "eBay's charges to the buyer"),
    collected('stateFees', 'feeAmount', 'recycling and other fees'),
  ],

  // In place of an older order's e-mail address, the report has a few words of refusal.
  adjust({ customer }) {
    if (!customer?.email?.includes('@')) delete customer?.email;
  },
};
