import { withVariation } from '../../files/product-headers.js';
import type { OrderLayout } from '../order-layout.js';

/** The Item Detail report. Each amount is for its whole line. */
export const square: OrderLayout = {
  name: 'Square',
  marks: [
    ['Gross Sales', 'Product Sales'],
    ['Transaction ID'],
    ['Price Point Name', 'Modifiers Applied', 'Net Sales'],
    ['Item'],
  ],
  headers: {
    event: ['Event Type'],
    'options.Variation': ['Price Point Name'],
    'options.Modifiers': ['Modifiers Applied'],
    'options.Notes': ['Notes'],
    // Where a report has both, "Gross Sales" holds the tax.
    lineTotal: ['Product Sales', 'Gross Sales'],
    lineDiscount: ['Discounts'],
    lineTax: ['Tax'],
  },
  defaults: { paymentMethod: 'Square' },
  mayLackStreet: true,
  passesOver: [{ member: 'event', when: /^refund$/i, as: 'refunds' }],
  note: 'It has no addresses, so nothing is taken to be shipped.',

  adjust({ items }) {
    for (const line of items) line.name = withVariation(line.name, line.options?.Variation);
  },
};
