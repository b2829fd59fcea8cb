import { headerKey } from '../../files/table.js';
import type { OrderLayout } from '../order-layout.js';

/** The Advanced Order Export plugin. Each row repeats its order's members. */
export const wooCommerce: OrderLayout = {
  name: 'WooCommerce',
  marks: [['Item Cost', 'Item Cost Before Discount']],
  // The cart's discount holds the lines'.
  headers: { lineDiscount: ['lineDiscount'] },
  readings: [
    {
      note: '"Item Cost" is taken to have the discount deducted already.',
      isUsual: true,
      change: ({ discountAmount }, source) =>
        Number(discountAmount) && headerKey(source.headerOf('price') ?? '') === 'itemcost'
          ? { discountAmount: undefined }
          : undefined,
    },
  ],
};
