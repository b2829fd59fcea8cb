import assert from 'node:assert/strict';
import createClient from 'openapi-fetch';
import type { components, paths } from './ordergate.js';

const client = createClient<paths>({ baseUrl: process.argv[2] });
const mug = { name: 'Enamel mug', price: '12.50' };
const order: components['schemas']['OrderRequestDto'] = {
  items: [{ ...mug, qty: 2 }],
  paymentMethod: 'credit_card',
  totalAmount: 25,
  shippingAddress: { street: '12 Harbor St', city: 'Portland', zip: '04101', country: 'US' },
};

const { data: placed } = await client.POST('/orders', {
  body: order,
  params: { header: { 'idempotency-key': 'first' } },
});
assert.ok(placed?.status === 'accepted');

const { data: cancelled } = await client.POST('/orders/{id}/cancel', {
  params: { path: { id: placed.id } },
});
assert.equal(cancelled?.status, 'cancelled');

const { data: page } = await client.GET('/orders', {
  params: { query: { status: 'cancelled', limit: 1 } },
});
assert.equal(page?.data[0]?.id, placed.id);

const { data: published } = await client.PUT('/policy', {
  body: { chain: [{ handler: 'InventoryCheck', options: { maxQuantity: 1 } }] },
});
assert.equal(published?.version, 2);

const { error } = await client.POST('/orders', { body: order });
assert.ok(error && 'outcome' in error);
assert.equal(error.errors?.[0]?.code, 'inventory.max_quantity');

// A problem's `type` narrows its members.
const single = { ...order, reference: 'one', totalAmount: 12.5, items: [{ ...mug, qty: 1 }] };
const { data: first } = await client.POST('/orders', { body: single });
const reasons = [];
for (const body of [order, single, { ...order, reference: 'x'.repeat(256) }]) {
  const { error: problem } = await client.POST('/orders', { body });
  switch (problem?.type) {
    case 'urn:ordergate:problem:order-rejected':
      reasons.push(problem.errors[0].code);
      break;
    case 'urn:ordergate:problem:duplicate-reference':
      reasons.push(problem.orderId);
      break;
    case 'urn:ordergate:problem:invalid-request':
      reasons.push(problem.errors[0].pointer);
      // @ts-expect-error Only a rejection has a decision.
      assert.equal(problem.outcome, undefined);
  }
}
assert.deepEqual(reasons, ['inventory.max_quantity', first?.id, '#/reference']);

// @ts-expect-error The generated types know that a line needs a price.
const unpriced = await client.POST('/orders', { body: { items: [{ sku: 'MUG-1', qty: 1 }] } });
assert.equal(unpriced.response.status, 400);

console.log(`The generated client placed the order ${placed.id}.`);
