import type { OrderLayout } from '../order-layout.js';

/**
 * Order Items, in American or British words. An order's amounts stand on its first row, with zeros
 * below them, and its shipping is what is left after "Shipping Discount".
 */
export const etsy: OrderLayout = {
  name: 'Etsy',
  marks: [['Listing ID'], ['Sale Date'], ['Item Name']],
  headers: {
    shippingAmount: ['Order Shipping', 'Order Delivery', 'Order Postage'],
    taxAmount: ['Order Sales Tax'],
    'customer.id': ['Buyer'],
  },
  dates: 'mdy',
  defaults: { paymentMethod: 'Etsy' },
  mayLackStreet: true,
  note: 'An order without a street is taken for a download, or a sale in person.',
};
