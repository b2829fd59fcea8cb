import { withVariation } from '../../files/product-headers.js';
import type { OrderLayout } from '../order-layout.js';
import { plus } from '../sums.js';
import { TAX_INCLUDED } from './readings.js';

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
    lineTotal: ['Product Sales', 'Gross Sales'],
    lineDiscount: ['Discounts'],
    lineTax: ['Tax'],
    netSales: ['Net Sales'],
  },
  defaults: { paymentMethod: 'Square' },
  mayLackStreet: true,
  passesOver: [{ member: 'event', when: /^refund$/i, as: 'refunds' }],
  // "Gross Sales" holds the tax in Australia, and not in the US. "Net Sales" holds it nowhere.
  readings: [TAX_INCLUDED],
  note: 'It has no addresses, so nothing is taken to be shipped.',

  adjust(draft, source) {
    if (source.text('netSales'))
      draft.totalAmount ??= plus(draft.taxAmount, source.amount('netSales'));
    for (const line of draft.items) line.name = withVariation(line.name, line.options?.Variation);
  },
};
