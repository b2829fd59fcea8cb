import { AMOUNTS, type AmountName } from '../domain/amounts.js';
import type { Address, Order, OrderLine, Payment } from '../domain/order.js';
import { ABSENT, elementOf, Unknown, type Expression, type Type } from './expression.js';
import { InvalidCondition } from './invalid-condition.js';
import type { Subject } from './subject.js';

type Members<Shape> = Record<keyof Shape, Type>;

const OBJECTS: Record<string, Record<string, Type>> = {
  Order: {
    reference: 'string',
    items: 'list<Line>',
    currency: 'string',
    ...(Object.fromEntries(AMOUNTS.map((name) => [name, 'double'])) as Record<AmountName, Type>),
    taxIncluded: 'bool',
    paymentMethod: 'string',
    payment: 'Payment',
    payWithin: 'string',
    requiresShipping: 'bool',
    shippingAddress: 'Address',
    billingAddress: 'Address',
    customer: 'Customer',
    metadata: 'map<string>',
  } satisfies Members<Order>,
  Line: {
    sku: 'string',
    name: 'string',
    price: 'double',
    qty: 'int',
    discountAmount: 'double',
    options: 'map<string>',
  } satisfies Members<OrderLine>,
  Payment: {
    token: 'string',
    fingerprint: 'string',
    bin: 'string',
    last4: 'string',
    expMonth: 'int',
    expYear: 'int',
    iban: 'string',
    ibanValid: 'bool',
    avsResult: 'string',
    cvvResult: 'string',
  } satisfies Members<Payment>,
  Address: {
    name: 'string',
    company: 'string',
    street: 'string',
    street2: 'string',
    city: 'string',
    region: 'string',
    zip: 'string',
    originalZip: 'string',
    country: 'string',
    phone: 'string',
  } satisfies Members<Address>,
  Customer: {
    id: 'string',
    email: 'string',
    phone: 'string',
    ip: 'string',
    ipUnreadable: 'bool',
    deviceId: 'string',
    group: 'string',
    createdAt: 'string',
    accountAgeDays: 'int',
  } satisfies Members<Required<Subject>['customer']>,
};

const REQUIRED = ['Order.items', 'Order.currency', 'Order.taxIncluded', 'Order.requiresShipping'];

const EMPTY = Object.freeze({});
const STEPS_TO_READ_AN_AMOUNT = 4;

/** Compiles `owner.name`. An amount becomes a double, and a nested object always exists. */
export function member(owner: Expression, name: string): Expression {
  const inMap = elementOf('map', owner.type);
  const type = inMap ?? typeOfMember(owner.type, name);
  const origin = inMap ? undefined : `${owner.type}.${name}`;
  const fallback = isNested(origin, type) ? EMPTY : ABSENT;
  return {
    type,
    origin,
    owner,
    run: (frame) => {
      const object = owner.run(frame) as Record<string, unknown> | Unknown;
      if (object instanceof Unknown) return object;
      const value = Object.hasOwn(object, name) ? object[name] : undefined;
      if (type !== 'double' || value === undefined) return value ?? fallback;
      frame.budget.spend(STEPS_TO_READ_AN_AMOUNT);
      return Number(value);
    },
  };
}

/** Whether has() is true of this member in every order. */
export function isAlwaysThere(origin: string | undefined, type: Type): boolean {
  return isNested(origin, type) || REQUIRED.includes(origin ?? '');
}

function isNested(origin: string | undefined, type: Type): boolean {
  return origin !== undefined && (type in OBJECTS || type.startsWith('map<'));
}

function typeOfMember(owner: Type, name: string): Type {
  const members = OBJECTS[owner] ?? {};
  if (Object.hasOwn(members, name)) return members[name]!;
  const sentence = `Type ${owner} has no member "${name}".`;
  throw InvalidCondition.misspelt(sentence, name, Object.keys(members));
}
