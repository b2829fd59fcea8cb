// What the release's users do with it, in the release's own terms.
import assert from 'node:assert/strict';

export const PRODUCTS = {
  MUG: { name: 'Zoë\'s "mug" 日本', stock: 100, prices: { USD: '12.50', JPY: '1500' } },
  PDF: { name: 'Guide', stock: null },
  OLD: { name: 'Old model', stock: 3, active: false, backorder: true },
};

const POLICY = {
  currencies: ['USD', 'JPY'],
  chain: [
    { handler: 'InventoryCheck', options: { maxQuantity: 5 } },
    { handler: 'PaymentValidation' },
    {
      handler: 'FraudDetection',
      options: {
        maxAmount: { USD: 500, JPY: 50_000 },
        velocity: [{ by: 'device', window: '1d', max: 2 }],
      },
    },
    { handler: 'AddressValidation' },
    {
      handler: 'CustomRules',
      options: {
        rules: [
          {
            code: 'custom.held',
            when: 'has(order.metadata.hold)',
            severity: 'review',
            detail: 'Held.',
          },
        ],
      },
    },
  ],
};

export const HELD = { metadata: { hold: 'yes' } };
export const BLOCKED = { customer: { email: 'thief@shop.example' } };
export const ONE_DEVICE = { customer: { deviceId: 'kiosk' } };

/** Two mugs. */
export const orderOf = (reference, members) => ({
  reference,
  items: [{ sku: 'MUG', price: 12.5, qty: 2 }],
  totalAmount: 25,
  paymentMethod: 'credit_card',
  shippingAddress: { street: '12 Harbor St', city: 'Portland', zip: '04101', country: 'US' },
  ...members,
});

export async function call(service, status, method, path, body = undefined, headers = {}) {
  const answer = await service.call(method, path, body, headers);
  assert.equal(answer.status, status, `${method} ${path}: ${JSON.stringify(answer.body)}`);
  return answer.body;
}

/** Places an order under its reference as the idempotency key. */
export function place(service, status, order) {
  return call(service, status, 'POST', '/orders', order, { 'idempotency-key': order.reference });
}

export async function move(service, { id }, name, status) {
  const moved = await call(service, 200, 'POST', `/orders/${id}/${name}`, { note: 'By phone.' });
  assert.equal(moved.status, status);
}

export async function backtest(service) {
  const { id } = await call(service, 202, 'POST', '/backtests', { policy: POLICY });
  for (;;) {
    const report = await call(service, 200, 'GET', `/backtests/${id}`);
    if (report.state !== 'running') return report;
  }
}

/** Writes some of everything. Returns each placement by its reference, and the paths to read back. */
export async function trade(service) {
  for (const [sku, product] of Object.entries(PRODUCTS)) {
    await call(service, 200, 'PUT', `/products/${sku}`, product);
  }
  await call(service, 200, 'PUT', '/policy', { reviewExpiry: '2d' });
  await call(service, 200, 'PUT', '/policy', POLICY);
  await call(service, 201, 'POST', '/lists/block', {
    kind: 'email',
    value: BLOCKED.customer.email,
  });
  await call(service, 201, 'POST', '/lists/allow', {
    kind: 'ip',
    value: '203.0.113.0/24',
    note: 'Office',
  });

  const placed = {};
  for (const [reference, status, members] of [
    ['open', 201, ONE_DEVICE],
    ['shipped', 201, ONE_DEVICE],
    ['cancelled', 201],
    ['erased', 201, { customer: { id: 'leaver', email: 'leaver@shop.example' } }],
    [
      'yen',
      201,
      { currency: 'JPY', items: [{ sku: 'MUG', price: 1500, qty: 2 }], totalAmount: 3000 },
    ],
    ['whole', 201, WHOLE_ORDER],
    ['held', 202, HELD],
    ['approved', 202, HELD],
    ['turned-down', 202, HELD],
    ['blocked', 422, BLOCKED],
    ['miscounted', 422, { totalAmount: 20 }],
  ]) {
    const order = orderOf(reference, members);
    placed[reference] = { order, status, answer: await place(service, status, order) };
  }
  await move(service, placed.shipped.answer, 'fulfill', 'fulfilled');
  await move(service, placed.erased.answer, 'fulfill', 'fulfilled');
  await move(service, placed.cancelled.answer, 'cancel', 'cancelled');
  await move(service, placed.approved.answer, 'approve', 'accepted');
  await move(service, placed['turned-down'].answer, 'reject', 'rejected');
  const label = `/decisions/${placed.blocked.answer.decisionId}/label`;
  await call(service, 200, 'PUT', label, { label: 'fraud' });
  await call(service, 200, 'POST', '/customers/erase', { email: 'leaver@shop.example' });

  const answers = Object.values(placed).map(({ answer }) => answer);
  const paths = [
    ...['/orders', '/decisions', '/products', '/lists/block', '/lists/allow'],
    ...['/policy', '/policy/versions', '/policy/versions/1', '/policy/versions/2'],
    ...answers.map(({ decisionId }) => `/decisions/${decisionId}`),
    ...answers.filter(({ id }) => id).map(({ id }) => `/orders/${id}`),
    `/backtests/${(await backtest(service)).id}`,
  ];
  return { placed, paths };
}

const WHOLE_ORDER = {
  items: [
    { sku: 'mug', price: '12.50', qty: 2 },
    { name: 'Guide', price: '0.125', qty: 4 },
  ],
  shippingAmount: 4,
  taxAmount: 2.5,
  discountAmount: 1,
  totalAmount: 31,
  payment: { fingerprint: 'card-1', bin: '411111', last4: '1111', cvvResult: 'pass' },
  customer: { id: 7, email: 'Zoe@Shop.example', phone: '+1 207 555 0100', ip: '203.0.113.9' },
  billingAddress: { street: 'Große Straße 1', city: 'Köln', zip: '50667', country: 'DE' },
  metadata: { note: 'Für "Zoë"\n' },
};
