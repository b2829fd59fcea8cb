import { createHmac, randomUUID } from 'node:crypto';
import { anOrder, putProducts, startApp, startReplicas } from '../support/app.js';
import { file, reportOf } from '../support/check.js';
import { shopifyLine, shopifyOrder, wooLine, wooOrder } from '../support/platform-orders.js';
import { ADMIN, API_KEYS } from '../support/scenes.js';

const SECRET = 'what the platform signs with';
const HEADERS = {
  shopify: ['x-shopify-hmac-sha256', 'x-shopify-topic'],
  woocommerce: ['x-wc-webhook-signature', 'x-wc-webhook-topic'],
};

let replicas, admin, reference;
let turn = 0;

function deliver(platform, topic, order, secret = SECRET) {
  const body = typeof order === 'string' ? order : JSON.stringify(order, null, 1);
  const [signatureHeader, topicHeader] = HEADERS[platform];
  return replicas[turn++ % 2].post(`/platforms/${platform}`, body, {
    [signatureHeader]: createHmac('sha256', secret).update(body).digest('base64'),
    [topicHeader]: topic,
  });
}
const shopify = (minute, members = {}, topic = 'orders/updated') => {
  const updated_at = `2026-03-02T10:0${minute}:00-05:00`;
  return deliver('shopify', topic, shopifyOrder({ name: reference, updated_at, ...members }));
};
const woo = (minute, members = {}) => {
  const date_modified_gmt = `2026-03-02T15:0${minute}:00`;
  const order = wooOrder({ number: reference, date_modified_gmt, ...members });
  return deliver('woocommerce', 'order.updated', order);
};
const stored = async () => (await admin.get(`/orders?reference=${reference}`)).body.data;

beforeAll(async () => {
  const secrets = { SHOPIFY_WEBHOOK_SECRET: SECRET, WOOCOMMERCE_WEBHOOK_SECRET: SECRET };
  replicas = await startReplicas({ settings: { API_KEYS, ...secrets } });
  admin = replicas[0].as(ADMIN);
  await putProducts(admin);
});
beforeEach(() => (reference = randomUUID()));

it('has no route until its secret is set, and refuses another signature', async () => {
  expect((await (await startApp()).post('/platforms/shopify', {})).status).toBe(404);
  expect((await deliver('shopify', 'orders/create', shopifyOrder(), 'wrong')).status).toBe(401);
  expect((await replicas[0].post('/platforms/woocommerce', wooOrder())).status).toBe(401);
});

it('answers 200 to what it ignores, and counts the unreadable', async () => {
  const form = { 'content-type': 'application/x-www-form-urlencoded' };
  turn = 0;
  const answers = [
    await deliver('shopify', 'orders/create', '{'),
    await replicas[0].post('/platforms/woocommerce', 'webhook_id=3', form),
    await woo(0, { status: 'checkout-draft' }),
    await shopify(0, {}, 'products/update'),
    await shopify(0, { total_price: 'free' }),
  ];
  for (const { status, body } of answers)
    expect([status, body]).toEqual([200, { ignored: expect.any(String) }]);
  expect(answers[4].body.ignored).toContain('#/total_price');
  expect(await stored()).toEqual([]);
  expect((await admin.get('/metrics')).text).toMatch(/unreadable_total\{platform="shopify"\} 1/);
});

it('stores one advisory order however often it comes, and judges it once', async () => {
  const answers = await Promise.all(Array.from({ length: 12 }, () => shopify(0)));
  const orders = await stored();
  expect(orders).toMatchObject([{ advisory: true, status: 'accepted', revision: 1 }]);
  for (const { body } of answers) expect(body).toEqual({ orderId: orders[0].id });
  expect((await admin.get('/products/MUG-1')).body.reserved).toBe(0);
});

it('ends the same, in whatever order an edit, a shipment and a refund arrive', async () => {
  const edited = { total_price: '37.50', line_items: [shopifyLine({ quantity: 3 })] };
  const fulfillments = [{ status: 'success', line_items: [shopifyLine({ quantity: 2 })] }];
  const refunded = [shopifyLine({ quantity: 3, current_quantity: 2 })];
  const versions = [
    {},
    edited,
    { ...edited, fulfillments },
    { ...edited, fulfillments, line_items: refunded },
  ];
  for (const sequence of ['0123', '3210', '2031', '10332']) {
    reference = randomUUID();
    for (const minute of sequence)
      expect((await shopify(minute, versions[minute])).status).toBe(200);
    expect(await stored()).toMatchObject([
      { status: 'fulfilled', items: [{ qty: 3, fulfilledQty: 2, cancelledQty: 1 }] },
    ]);
  }
});

it('keeps an order cancelled when its creation arrives later', async () => {
  await shopify(0, {}, 'orders/cancelled');
  await shopify(0, {}, 'orders/create');
  expect(await stored()).toMatchObject([{ status: 'cancelled' }]);
});

it('follows a WooCommerce order through a retry to its end, held or not', async () => {
  await woo(0, { status: 'failed' });
  const wrong = { total: '2.00', line_items: [wooLine({ subtotal: '2.00', total: '2.00' })] };
  await woo(1, wrong);
  expect(await stored()).toMatchObject([{ status: 'review', outcome: 'rejected', revision: 2 }]);
  await woo(3, { ...wrong, status: 'completed' });
  await woo(2, { status: 'cancelled' });
  expect(await stored()).toMatchObject([{ status: 'fulfilled', revision: 2 }]);
});

it('stores a cancelled WooCommerce order anew if the shop revives it', async () => {
  await woo(1, { status: 'cancelled' });
  await woo(1);
  await woo(2);
  expect(await stored()).toMatchObject([{ status: 'accepted' }, { status: 'cancelled' }]);
});

it("leaves another caller's order of the same reference alone", async () => {
  const { body: own } = await admin.post('/orders', anOrder({ reference }));
  expect((await woo(0)).body.ignored).toContain('reference');
  expect(await stored()).toEqual([own]);
});

it('checks a file of their orders by the same mapping', async () => {
  const orders = [shopifyOrder(), wooOrder(), wooOrder({ number: 78, total: '3.00' })];
  expect(await reportOf(file(JSON.stringify({ orders }), 'orders.json'))).toMatchObject({
    outcomes: { accepted: 2, rejected: 1 },
    examples: { 'payment.total_mismatch': ['78'] },
  });
});
