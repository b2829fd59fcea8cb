import { memberAt } from './draft';

export interface Control {
  label: string;
  pointer: string;
  isWide?: boolean;
}

/** Controls that stand side by side, with their remarks beneath. */
export type Row = Control[];

export const PAYMENT: Row[] = [
  [
    { label: 'Total', pointer: '#/totalAmount' },
    { label: 'Currency', pointer: '#/currency' },
  ],
  [
    { label: 'Method', pointer: '#/paymentMethod' },
    { label: "Card's address check", pointer: '#/payment/avsResult' },
  ],
];

export const CUSTOMER: Row[] = [
  [
    { label: 'E-mail', pointer: '#/customer/email', isWide: true },
    { label: 'IP address', pointer: '#/customer/ip' },
  ],
];

export const ADDRESS: Row[] = [
  [{ label: 'Street', pointer: '#/shippingAddress/street' }],
  [
    { label: 'City', pointer: '#/shippingAddress/city', isWide: true },
    { label: 'Postcode', pointer: '#/shippingAddress/zip' },
    { label: 'Country', pointer: '#/shippingAddress/country' },
  ],
];

export function linesOf(order: object): unknown[] {
  const items = memberAt(order, '#/items');
  return Array.isArray(items) ? items : [];
}

export function lineRows(order: object): Row[] {
  return linesOf(order).map((_, index) => {
    const at = `#/items/${index}`;
    const hasSku = memberAt(order, `${at}/sku`) != null;
    return [
      {
        label: hasSku ? 'SKU' : 'Product',
        pointer: `${at}/${hasSku ? 'sku' : 'name'}`,
        isWide: true,
      },
      { label: 'Price', pointer: `${at}/price` },
      { label: 'Quantity', pointer: `${at}/qty` },
    ];
  });
}
