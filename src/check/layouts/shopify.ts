import type { OrderLayout } from '../order-layout.js';
import { TAX_INCLUDED } from './readings.js';

/** A row for each line. An order's first row holds its own members. */
export const shopify: OrderLayout = {
  name: 'Shopify',
  marks: [['Lineitem quantity']],
  headers: {
    reference: ['Name', 'reference', 'Order number', 'Order ID', 'Order name'],
    source: ['Source'],
    location: ['Location'],
  },
  readings: [TAX_INCLUDED],

  // A line needs shipping by its product, even if it was handed over in one of the shop's locations.
  adjust(draft, source) {
    const isInPerson = source.text('source') === 'pos' || source.text('location') !== undefined;
    if (isInPerson && !draft.shippingAddress?.street) draft.requiresShipping = false;
  },
};
