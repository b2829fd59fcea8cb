import type { Reading } from '../order-layout.js';

/** For an export that does not say whether its prices hold the tax. */
export const TAX_INCLUDED: Reading = {
  note: 'Where the total adds up without the tax, prices are taken to include it.',
  change: ({ taxAmount, taxIncluded }) =>
    Number(taxAmount) && taxIncluded === undefined ? { taxIncluded: true } : undefined,
};
