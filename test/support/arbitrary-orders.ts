import fc from 'fast-check';

/** Values at and just past the edge of what some member takes. */
const awkward = fc.constantFrom(
  ...[null, true, false, [], [[]], {}, { toString: 1 }, { length: 2 }],
  ...[0, -1, 1, 12, 13, 99, 2030, 0.5, 1e-7, 5e-324, 1e9, 1e9 + 1, 1e12 - 1, 1e12, 1e21, 1e308],
  ...['', ' ', '0', '-0', '2', '1e3', '1e999', '1e-999', '.5', '19,99', 'NaN', 'false', '4242'],
  ...['\0', '\ud800', '\u200b', '🙂'.repeat(255), 'ﷺ'.repeat(255), 'x'.repeat(256), '"\\', '{,}'],
  ...['constructor', '__proto__', 'toString', 'US', 'JPY', 'XXX', 'MUG-1', 'pass', '424242'],
  ...['a@b', '@', '::1', 'fe80::1%eth0', '::ffff:1.2.3.4', '10.0.0.1', '+1', 'DE00'],
  '4242 4242 4242 4242',
);

export const anyValue = fc.oneof(
  { weight: 6, arbitrary: awkward },
  fc.jsonValue({ maxDepth: 2 }),
  fc.string({ unit: 'binary' }),
);

const address = {
  name: 'A. Buyer',
  company: 'Harbor Café',
  street: '12 Harbor St',
  street2: 'Unit 2',
  city: 'Portland',
  region: 'ME',
  zip: '04101',
  country: 'US',
  phone: '+1 207 555 0100',
};

/** A good order with every member there is. */
export const FULL_ORDER = {
  reference: null,
  items: [
    {
      sku: 'MUG-1',
      name: 'Enamel mug',
      price: 12.5,
      qty: 2,
      discountAmount: 1,
      options: { colour: 'red' },
    },
  ],
  currency: 'USD',
  totalAmount: 25,
  shippingAmount: 1,
  taxAmount: 1,
  feeAmount: 0.5,
  tipAmount: 0.52,
  roundingAmount: -0.02,
  discountAmount: 2,
  prepaidAmount: 5,
  taxIncluded: false,
  paymentMethod: 'paypal',
  payment: {
    token: 'tok_1',
    fingerprint: 'fp_1',
    bin: '424242',
    last4: '4242',
    expMonth: 12,
    expYear: 2099,
    iban: 'DE89 3704 0044 0532 0130 00',
    avsResult: 'pass',
    cvvResult: 'pass',
  },
  payWithin: null,
  requiresShipping: true,
  shippingAddress: address,
  billingAddress: { ...address },
  customer: {
    id: 7,
    email: 'buyer@example.com',
    phone: '+1 207 555 0100',
    ip: '192.0.2.1',
    deviceId: 'device-1',
    group: 'trade',
    createdAt: '2020-01-31T09:30:00Z',
  },
  metadata: { note: 'Ring twice.' },
};

function pathsIn(value, path = []) {
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, inner]) => [
    [...path, key],
    ...pathsIn(inner, [...path, key]),
  ]);
}

/** `good` with a few members, at any depth, replaced by anything or taken out. */
export function spoiled(good) {
  const change = fc.tuple(
    fc.constantFrom(...pathsIn(good)),
    fc.option(anyValue, { nil: undefined }),
  );
  return fc.array(change, { minLength: 1, maxLength: 3 }).map((changes) => {
    const copy = JSON.parse(JSON.stringify(good));
    // The deepest first, while what holds it is still there.
    for (const [path, value] of changes.toSorted(([a], [b]) => b.length - a.length)) {
      path.slice(0, -1).reduce((holder, key) => holder[key], copy)[path.at(-1)] = value;
    }
    return JSON.parse(JSON.stringify(copy));
  });
}
