import { emailKey } from '../../domain/order-keys.js';
import type { Address, Customer } from '../../domain/order.js';
import { phoneOf, referenceOf, wordsOf } from './spelling.js';
import { TERMS } from './terms.js';

/** The parts of an order that it can be found by. */
export interface Findable {
  id: string;
  createdAt: Date;
  reference: string | null;
  customer: Customer | null;
  shippingAddress: Address | null;
  billingAddress: Address | null;
}

/** A row of `search_entries`. */
interface Entry {
  id: string;
  created_at: Date;
  reference: string;
  /** With a space on either side of each. */
  words: string;
  email: string;
  /** With a space on either side of each. */
  phones: string;
  /** As PostgreSQL writes an array, which it reads faster than a JSON one. */
  terms: string;
}

export function entryOf(order: Findable): Entry {
  const { id, customer, shippingAddress: shipping, billingAddress: billing } = order;
  const reference = referenceOf(order.reference ?? '');
  const email = customer?.email ? emailKey(customer.email) : '';
  const mailbox = customer?.email?.split('@')[0];
  const names = [shipping?.name, shipping?.company, billing?.name, billing?.company, mailbox];
  const words = [...new Set(wordsOf(names.join(' ')))];
  const numbers = [customer?.phone, shipping?.phone, billing?.phone];
  const phones = [...new Set(numbers.flatMap((number) => (number && phoneOf(number)) || []))];
  const terms = new Set([
    TERMS.id(id),
    ...TERMS.pieces(reference),
    ...words.flatMap(TERMS.starts),
    ...phones.map(TERMS.phone),
    ...(email ? [TERMS.email(email)] : []),
  ]);
  return {
    id,
    created_at: order.createdAt,
    reference,
    words: ` ${words.join(' ')} `,
    email,
    phones: ` ${phones.join(' ')} `,
    terms: `{${[...terms].join()}}`,
  };
}
