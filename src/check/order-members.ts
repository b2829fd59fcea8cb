import { type AmountName, AMOUNTS, CHARGES } from '../domain/amounts.js';
import type { Members } from '../files/column-map.js';

/** How a member's cells are read. A `code` is text that spreadsheets take for a number. */
export type Kind = 'text' | 'code' | 'amount' | 'number' | 'flag' | 'date';

const each = (kind: Kind, members: readonly string[]): Record<string, Kind> =>
  Object.fromEntries(members.map((member) => [member, kind]));

/** `lineTax` for `taxAmount`: the same amount, given line by line. */
export function byLine(amount: AmountName): string {
  return `line${amount.charAt(0).toUpperCase()}${amount.slice(1).replace(/Amount$/, '')}`;
}

const address = (name: string): Record<string, Kind> => {
  const within = (parts: string[]): string[] => parts.map((part) => `${name}.${part}`);
  return {
    ...each('text', within(['name', 'company', 'street', 'street2', 'city', 'region', 'country'])),
    ...each('code', within(['zip', 'phone'])),
  };
};

/** The members that any of an order's rows may give, and that pass into it as they are. */
const OF_THE_ORDER: Record<string, Kind> = {
  reference: 'code',
  ...each('text', ['currency', 'paymentMethod']),
  ...each('flag', ['taxIncluded', 'requiresShipping']),
  ...each('text', ['payment.token', 'payment.fingerprint', 'payment.iban']),
  ...each('text', ['payment.avsResult', 'payment.cvvResult']),
  ...each('code', ['payment.bin', 'payment.last4']),
  ...each('number', ['payment.expMonth', 'payment.expYear']),
  ...each('code', ['customer.id', 'customer.phone']),
  ...each('text', ['customer.email', 'customer.ip', 'customer.deviceId', 'customer.group']),
  'customer.createdAt': 'date',
  ...address('shippingAddress'),
  ...address('billingAddress'),
};

const KINDS: Record<string, Kind> = {
  sku: 'code',
  name: 'text',
  qty: 'number',
  price: 'amount',
  options: 'text',
  ...each('amount', [...AMOUNTS, ...AMOUNTS.map(byLine)]),
  createdAt: 'date',
  time: 'text',
  label: 'text',
  ...OF_THE_ORDER,
};

/** What any table can give, under these names or through `--map`. A layout may read more. */
export const ORDER_MEMBERS: Members = {
  names: Object.keys(KINDS),
  isOpen: (member) => /^(metadata|options)\.(?!__proto__$)[^.]+$/.test(member),
};

/** The order's charges, each with the member that gives it line by line. */
export const LINE_CHARGES = CHARGES.map((name) => [name, byLine(name)] as const);

export function kindOf(member: string): Kind {
  return KINDS[member] ?? 'text';
}

export function passesIntoOrder(member: string): boolean {
  return member in OF_THE_ORDER || member.startsWith('metadata.');
}
