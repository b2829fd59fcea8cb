import assert from 'node:assert/strict';
import { test } from 'node:test';
import { testHandler, type Order, type PlainFacts } from 'ordergate';
import { AccountsService } from './accounts.service.js';
import { CreditLimitHandler } from './credit-limit.handler.js';

const handler = new CreditLimitHandler(new AccountsService());

async function codesOf(members: Partial<Order>, facts?: PlainFacts): Promise<string[]> {
  const order = { paymentMethod: 'bank_transfer', customer: { id: 'corner-cafe' }, ...members };
  return (await testHandler(handler, order, facts)).map(({ code }) => code);
}

test('takes all of the credit, and not a cent more', async () => {
  assert.deepEqual(await codesOf({ totalAmount: '20.00' }), []);
  assert.deepEqual(await codesOf({ totalAmount: '20.01' }), ['credit.limit_exceeded']);
});

test('finds no account for a guest, or in another currency', async () => {
  assert.deepEqual(await codesOf({ customer: {} }), ['credit.no_account']);
  assert.deepEqual(await codesOf({ currency: 'EUR' }), ['credit.no_account']);
});

test('judges only the methods that its options name', async () => {
  const order = { paymentMethod: 'invoice', totalAmount: '25.00' };
  const options = { onAccount: ['invoice'] };

  assert.deepEqual(await codesOf(order), []);
  assert.deepEqual(await codesOf(order, { options }), ['credit.limit_exceeded']);
});
