// Starts the test shop, and uses it through its two GraphQL APIs.
import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';

export const ADDRESS = {
  fullName: 'Test Shopper',
  streetLine1: '12 Harbor St',
  city: 'Portland',
  province: 'ME',
  postalCode: '04101',
  countryCode: 'US',
};

const ORDER = `... on Order { id code state totalWithTax lines { id unitPriceWithTax linePriceWithTax } }
  ... on ErrorResult { errorCode message }`;
const TRANSITION = `${ORDER} ... on OrderStateTransitionError { transitionError }`;
let made = 0;

export async function startShop(ordergateUrl) {
  const child = fork('server.cjs', { env: { ...process.env, ORDERGATE_URL: ordergateUrl } });
  const exited = once(child, 'exit');
  const [{ port }] = await Promise.race([once(child, 'message'), exited]);
  assert.ok(port, 'Vendure ended before it listened.');
  const url = `http://127.0.0.1:${port}`;
  return {
    admin: await adminOf(sessionOn(`${url}/admin-api`)),
    shopper: () => shopperOf(sessionOn(`${url}/shop-api`)),
    async setOptions(changes) {
      child.send(changes);
      await once(child, 'message');
    },
    async stop() {
      child.kill('SIGKILL');
      await exited;
    },
  };
}

/** Gives a function that sends one field, and gives its value. */
function sessionOn(url) {
  let token;
  return async (query, variables) => {
    const response = await fetch(url, {
      method: 'POST',
      headers: {
        'content-type': 'application/json',
        ...(token && { authorization: `Bearer ${token}` }),
      },
      body: JSON.stringify({ query, variables }),
    });
    token = response.headers.get('vendure-auth-token') ?? token;
    const { data, errors } = await response.json();
    assert.equal(errors, undefined, JSON.stringify(errors));
    return Object.values(data)[0];
  };
}

/** Calls a mutation that takes one `input` of this type. */
const withInput = (send) => (name, type, input, selection) =>
  send(`mutation ($input: ${type}) { ${name}(input: $input) { ${selection} } }`, { input });

function shopperOf(send) {
  const mutate = withInput(send);
  const shopper = {
    add: (variant, quantity, engraving = '') =>
      send(`mutation { addItemToOrder(productVariantId: ${variant.id}, quantity: ${quantity},
        customFields: { engraving: "${engraving}" }) { ${ORDER} } }`),
    shipTo: (changes) =>
      mutate('setOrderShippingAddress', 'CreateAddressInput!', { ...ADDRESS, ...changes }, ORDER),
    useCoupon: (code) => send(`mutation { applyCouponCode(couponCode: "${code}") { ${ORDER} } }`),
    goTo: (state) =>
      send(`mutation { transitionOrderToState(state: "${state}") { ${TRANSITION} } }`),
    pay: (metadata = {}) =>
      mutate('addPaymentToOrder', 'PaymentInput!', { method: 'card', metadata }, ORDER),

    /** Everything up to the gate. Gives the cart. */
    async fillCart(variant, quantity, address) {
      await shopper.add(variant, quantity);
      const emailAddress = `shopper${++made}@example.com`;
      const customer = { emailAddress, firstName: 'Test', lastName: 'Shopper' };
      await mutate('setCustomerForOrder', 'CreateCustomerInput!', customer, ORDER);
      await shopper.shipTo(address);
      return send(`mutation { setOrderShippingMethod(shippingMethodId: [1]) { ${ORDER} } }`);
    },
    /** Gives the paid order, or the first error. */
    async checkOut(metadata) {
      const order = await shopper.goTo('ArrangingPayment');
      return order.errorCode ? order : shopper.pay(metadata);
    },
  };
  return shopper;
}

async function adminOf(send) {
  await send('mutation { login(username: "superadmin", password: "superadmin") { __typename } }');
  const mutate = withInput(send);
  const named = (name) => [{ languageCode: 'en', name }];
  return {
    async createVariant(sku, { name = sku, price = 1250, stockOnHand = 100 } = {}) {
      const translations = [{ ...named(name)[0], slug: `product-${++made}`, description: '' }];
      const product = await mutate('createProduct', 'CreateProductInput!', { translations }, 'id');
      const input = { productId: product.id, sku, price, stockOnHand, translations: named(name) };
      const type = '[CreateProductVariantInput!]!';
      return (await mutate('createProductVariants', type, [input], 'id sku productId'))[0];
    },
    updateVariant: ({ id }, changes) =>
      mutate('updateProductVariants', '[UpdateProductVariantInput!]!', [{ id, ...changes }], 'id'),
    updateProduct: (id, changes) =>
      mutate('updateProduct', 'UpdateProductInput!', { id, ...changes }, 'id'),
    updateChannel: (changes) =>
      mutate('updateChannel', 'UpdateChannelInput!', { id: 1, ...changes }, '__typename'),
    createCoupon(couponCode, percent) {
      const discount = { name: 'discount', value: String(percent) };
      const actions = [{ code: 'order_percentage_discount', arguments: [discount] }];
      const input = { couponCode, enabled: true, conditions: [], actions };
      const translations = named(couponCode);
      return mutate(
        'createPromotion',
        'CreatePromotionInput!',
        { ...input, translations },
        '__typename',
      );
    },
    fulfill(order, quantity) {
      const lines = [{ orderLineId: order.lines[0].id, quantity }];
      const handler = {
        code: 'manual-fulfillment',
        arguments: [{ name: 'method', value: 'Post' }],
      };
      const selection = `... on Fulfillment { id state }
        ... on CreateFulfillmentError { fulfillmentHandlerError } ... on ErrorResult { errorCode }`;
      return mutate('addFulfillmentToOrder', 'FulfillOrderInput!', { lines, handler }, selection);
    },
    cancelFulfillment: ({ id }) =>
      send(
        `mutation { transitionFulfillmentToState(id: ${id}, state: "Cancelled") { __typename } }`,
      ),
    cancel(order, quantity) {
      const lines = quantity && [{ orderLineId: order.lines[0].id, quantity }];
      return mutate('cancelOrder', 'CancelOrderInput!', { orderId: order.id, lines }, ORDER);
    },
    async changeAddress({ id }, changes) {
      const goTo = (state) =>
        send(`mutation { transitionOrderToState(id: ${id}, state: "${state}") { ${ORDER} } }`);
      await goTo('Modifying');
      const input = { orderId: id, dryRun: false, updateShippingAddress: changes };
      await mutate('modifyOrder', 'ModifyOrderInput!', input, ORDER);
      return goTo('PaymentSettled');
    },
  };
}
