import type { OrderLayout } from '../order-layout.js';

/** A row for each line. An order's first row holds its own members. */
export const shopify: OrderLayout = {
  name: 'Shopify',
  marks: [['Lineitem quantity']],
  headers: {
    reference: ['Name', 'reference', 'Order number', 'Order ID', 'Order name'],
    source: ['Source'],
  },
  readings: [
    {
      note: 'Where the total adds up without the tax, prices are taken to include it.',
      change: ({ taxAmount, taxIncluded }) =>
        Number(taxAmount) && taxIncluded === undefined ? { taxIncluded: true } : undefined,
    },
  ],

  // A line needs shipping by its product, even if it was handed over the counter.
  adjust(draft, source) {
    if (source.text('source') === 'pos' && !draft.shippingAddress?.street)
      draft.requiresShipping = false;
  },
};
