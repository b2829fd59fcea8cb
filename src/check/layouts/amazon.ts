import { abs } from '../../domain/money.js';
import { plus } from '../sums.js';
import type { OrderLayout } from '../order-layout.js';

/** The marketplaces that show prices without tax. */
const TAX_ON_TOP = ['USD', 'CAD'];

/** The All Orders, Order and Fulfilled Shipments reports. Each amount is for its whole line. */
export const amazon: OrderLayout = {
  name: 'Amazon',
  marks: [
    ['item-price'],
    ['amazon-order-id', 'order-item-id'],
    ['amazon-order-id', 'quantity-purchased'],
  ],
  headers: {
    reference: ['amazon-order-id', 'order-id'],
    status: ['order-status'],
    itemStatus: ['item-status'],
    channel: ['sales-channel'],
    qty: ['quantity', 'quantity-purchased', 'quantity-shipped', 'Shipped Quantity'],
    lineTotal: ['item-price'],
    lineTax: [{ every: /^(item|shipping|giftwrap)tax$/ }],
    lineShipping: ['shipping-price'],
    lineFee: ['gift-wrap-price'],
    lineDiscount: ['item-promotion-discount', 'Item Promo Discount'],
    shippingDiscount: ['ship-promotion-discount', 'Shipment Promo Discount'],
    'shippingAddress.name': ['recipient-name'],
  },
  defaults: { paymentMethod: 'Amazon' },
  passesOver: [
    { member: 'status', when: /^cancell?ed$/i, as: 'cancelled' },
    { member: 'itemStatus', when: /^cancell?ed$/i, as: 'cancelled' },
    { member: 'qty', when: /^0$/, as: 'cancelled' },
    { member: 'channel', when: /^non-amazon/i, as: "another shop's, which Amazon only shipped" },
  ],
  mayLackStreet: true,
  note: 'Where it withholds the street, only the postcode and the country are checked. Outside the US and Canada its prices include tax.',

  adjust(draft, source) {
    draft.taxIncluded ??= !!draft.currency && !TAX_ON_TOP.includes(draft.currency.toUpperCase());
    // Some of the reports write a discount as a negative amount.
    const discount = abs(source.amount('shippingDiscount'));
    if (discount) draft.discountAmount = plus(draft.discountAmount, discount);
  },
};
