// Starts the test shop, and uses it through its Store and Admin APIs.
import assert from 'node:assert/strict';
import { execFileSync, fork } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';

const ADDRESS = {
  first_name: 'Test',
  last_name: 'Shopper',
  address_1: '12 Harbor St',
  city: 'Portland',
  province: 'us-me',
  postal_code: '04101',
  country_code: 'us',
};
const PROVIDER = 'pp_card';
let shoppers = 0;

export async function startShop(ordergateUrl) {
  copyFileSync('shop/package.json', 'dist/package.json');
  const env = {
    ...process.env,
    ORDERGATE_URL: ordergateUrl,
    NODE_ENV: 'production',
    LOG_LEVEL: 'error',
  };
  const cli = createRequire(import.meta.url).resolve('@medusajs/cli/cli.js');
  execFileSync(process.execPath, [cli, 'db:migrate', '--skip-scripts'], { cwd: 'dist', env });

  const child = fork(resolve('server.js'), { cwd: 'dist', env });
  const exited = once(child, 'exit');
  const [{ port, token }] = await Promise.race([once(child, 'message'), exited]);
  assert.ok(port, 'Medusa ended before it listened.');
  const admin = callerOf(`http://127.0.0.1:${port}/admin`, { authorization: `Basic ${token}` });
  const setting = await setUp(admin);
  const store = callerOf(`http://127.0.0.1:${port}/store`, {
    'x-publishable-api-key': setting.key,
  });
  return {
    admin,
    stranger: callerOf(`http://127.0.0.1:${port}/admin`, {}),
    cartOf: (...args) => cartOf({ admin, store, ...setting }, ...args),
    /** Gives the `message` of an error, if there is one. */
    async run(command, input) {
      child.send({ command, input });
      return (await once(child, 'message'))[0];
    },
    async stop() {
      child.kill('SIGKILL');
      await exited;
    },
  };
}

/** Gives a function that posts a body, or else gets. It throws unless a refusal is `expected`. */
function callerOf(base, headers) {
  return async (path, body, { expected = false } = {}) => {
    const response = await fetch(base + path, {
      method: body ? 'POST' : 'GET',
      headers: { 'content-type': 'application/json', ...headers },
      body: JSON.stringify(body),
    });
    const answer = await response.json();
    assert.ok(response.ok || expected, `${path}: ${JSON.stringify(answer)}`);
    return answer;
  };
}

/** One region with 19% tax, one warehouse, and one way to ship. */
async function setUp(admin) {
  const { sales_channel: channel } = await admin('/sales-channels', { name: 'Web' });
  const { api_key } = await admin('/api-keys', { title: 'Web', type: 'publishable' });
  await admin(`/api-keys/${api_key.id}/sales-channels`, { add: [channel.id] });
  const { region } = await admin('/regions', {
    name: 'US',
    currency_code: 'usd',
    countries: ['us'],
    payment_providers: [PROVIDER],
  });
  await admin('/tax-regions', {
    country_code: 'us',
    provider_id: 'tp_system',
    default_tax_rate: { name: 'Tax', code: 'tax', rate: 19 },
  });
  const { stock_location: location } = await admin('/stock-locations', { name: 'Warehouse' });
  const at = `/stock-locations/${location.id}`;
  await admin(`${at}/sales-channels`, { add: [channel.id] });
  await admin(`${at}/fulfillment-providers`, { add: ['manual_manual'] });
  const sets = await admin(`${at}/fulfillment-sets?fields=*fulfillment_sets`, {
    name: 'Post',
    type: 'shipping',
  });
  const { fulfillment_set } = await admin(
    `/fulfillment-sets/${sets.stock_location.fulfillment_sets[0].id}/service-zones`,
    { name: 'US', geo_zones: [{ type: 'country', country_code: 'us' }] },
  );
  const { shipping_profile: profile } = await admin('/shipping-profiles', {
    name: 'Parcels',
    type: 'default',
  });
  const { shipping_option: option } = await admin('/shipping-options', {
    name: 'Post',
    service_zone_id: fulfillment_set.service_zones[0].id,
    shipping_profile_id: profile.id,
    provider_id: 'manual_manual',
    price_type: 'flat',
    type: { label: 'Post', code: 'post' },
    prices: [{ currency_code: 'usd', amount: 4.99 }],
  });
  return { key: api_key.token, channel, region, location, profile, option };
}

/** A new shopper's cart of a new product, ready but for its payment. */
async function cartOf(shop, sku, quantity, { price = 12.5, address, promo_codes } = {}) {
  const { admin, store } = shop;
  const { product } = await admin('/products?fields=*variants.inventory_items', {
    title: sku,
    status: 'published',
    shipping_profile_id: shop.profile.id,
    sales_channels: [{ id: shop.channel.id }],
    options: [{ title: 'Size', values: ['One'] }],
    variants: [
      {
        title: sku,
        sku,
        options: { Size: 'One' },
        prices: [{ currency_code: 'usd', amount: price }],
      },
    ],
  });
  const [variant] = product.variants;
  await admin(`/inventory-items/${variant.inventory_items[0].inventory_item_id}/location-levels`, {
    location_id: shop.location.id,
    stocked_quantity: 100,
  });
  const { cart } = await store('/carts', {
    region_id: shop.region.id,
    email: `shopper${++shoppers}@example.com`,
    shipping_address: { ...ADDRESS, ...address },
    items: [{ variant_id: variant.id, quantity }],
    promo_codes,
  });
  const path = `/carts/${cart.id}`;
  await store(`${path}/shipping-methods`, { option_id: shop.option.id });
  const complete = () => store(`${path}/complete`, {}, { expected: true });
  return {
    id: cart.id,
    complete,
    shipTo: (changes) => store(path, { shipping_address: { ...ADDRESS, ...changes } }),
    /** Gives `{ order }`, or the error. `data` goes to the payment provider. */
    async checkOut(data = {}) {
      const { payment_collection } = await store('/payment-collections', { cart_id: cart.id });
      const sessions = `/payment-collections/${payment_collection.id}/payment-sessions`;
      await store(sessions, { provider_id: PROVIDER, data });
      return complete();
    },
  };
}
