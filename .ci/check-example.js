// Installs examples/credit-limit on the packed tarball, and has its handler refuse an order.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { EXAMPLE_ORDERS } from '../dist/src/orders/example-orders.js';
import { copyOf } from './consumer.js';

const { folder, npm, pack, serve } = copyOf('examples/credit-limit');
npm('pkg', 'set', `dependencies.ordergate=file:${pack()}`);
npm('install');
npm('test');

await serve(
  async (shop) => {
    const orderBy = (id) => ({
      ...EXAMPLE_ORDERS.accepted.value,
      paymentMethod: 'bank_transfer',
      customer: { id },
    });
    const { status, body } = await shop.call('POST', '/orders', orderBy('corner-cafe'));
    assert.equal(status, 422);
    assert.deepEqual(
      body.results.map(({ handlerName, state }) => `${handlerName} ${state}`),
      [
        'InventoryCheck passed',
        'PaymentValidation passed',
        'FraudDetection passed',
        'AddressValidation passed',
        'CreditLimit failed',
      ],
    );
    assert.equal((await shop.call('POST', '/orders', orderBy('grand-hotel'))).status, 201);
    assert.deepEqual((await shop.call('POST', '/cart/check', orderBy('corner-cafe'))).body, {
      messages: ['The account has 20.00 USD of credit left.'],
    });
    assert.deepEqual((await shop.call('POST', '/cart/check', orderBy('stranger'))).body, {
      messages: ['We cannot take this order as it is. Please contact us.'],
    });
    assert.match((await shop.call('GET', '/console')).body, /<title>Ordergate/);
    assert.match(JSON.stringify(await shop.call('GET', '/openapi.json')), /credit\.limit_exceeded/);
  },
  join(folder, 'dist/main.js'),
);
console.log('The example refused an order through its own handler.');
