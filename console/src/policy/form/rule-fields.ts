import { countryCode } from './countries';

/** Something of an order that a rule can ask about. */
export interface RuleField {
  caption: string;
  /** In CEL. `i` is any one of the order's lines. */
  member: string;
  kind: 'number' | 'text';
  /** An order may lack it. */
  isOptional?: true;
  /** It keeps the case that it was sent in, so it is compared in lower case. */
  ignoresCase?: true;
  /** A typed value as the order spells it. */
  spell?: (typed: string) => string;
  example?: string;
}

const number = (caption: string, member: string): RuleField => ({
  caption,
  member,
  kind: 'number',
});
const text = (caption: string, member: string, more?: Partial<RuleField>): RuleField => ({
  ...{ caption, member, kind: 'text', isOptional: true },
  ...more,
});
const upper = (typed: string): string => typed.toUpperCase();
const lower = (typed: string): string => typed.toLowerCase();
const COUNTRY = { spell: countryCode, example: 'Norway, CH' };
const ANY_CASE = { spell: lower, ignoresCase: true } as const;

export const FIELDS = {
  total: number('Total', 'order.totalAmount'),
  discount: number('Discount', 'order.discountAmount'),
  currency: text('Currency', 'order.currency', { spell: upper, isOptional: undefined }),
  method: text('Payment method', 'order.paymentMethod', { spell: lower, example: 'paypal' }),
  country: text('Shipping country', 'order.shippingAddress.country', COUNTRY),
  postcode: text('Shipping postcode', 'order.shippingAddress.zip', { spell: upper }),
  billingCountry: text('Billing country', 'order.billingAddress.country', COUNTRY),
  email: text('E-mail', 'order.customer.email', ANY_CASE),
  phone: text('Phone', 'order.customer.phone'),
  account: text('Account', 'order.customer.id'),
  accountAge: number('Account age in days', 'order.customer.accountAgeDays'),
  group: text('Customer group', 'order.customer.group', ANY_CASE),
  lines: number('Number of lines', 'order.items.size()'),
  sku: text("A line's SKU", 'i.sku', { ...ANY_CASE, isOptional: undefined }),
  quantity: number("A line's quantity", 'i.qty'),
  price: number("A line's price", 'i.price'),
};
export type FieldName = keyof typeof FIELDS;
