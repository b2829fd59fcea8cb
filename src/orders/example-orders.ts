const shippingAddress = { street: '12 Harbor St', city: 'Portland', zip: '04101', country: 'US' };

/** Orders for the sample catalogue, as the explorer and the start message offer them. */
export const EXAMPLE_ORDERS = {
  accepted: {
    summary: 'Accepted',
    value: {
      items: [{ name: 'Enamel mug', price: 12.5, qty: 2 }],
      paymentMethod: 'credit_card',
      totalAmount: 25,
      shippingAddress,
    },
  },
  held: {
    summary: 'Held for review: a high amount',
    value: {
      items: [{ sku: 'ESPRESSO-1', price: 5400, qty: 2 }],
      paymentMethod: 'credit_card',
      totalAmount: 10800,
      shippingAddress,
      customer: { id: 'c-1042', email: 'buyer@example.com' },
    },
  },
  faulty: {
    summary: 'Rejected: a fault for each of the four handlers',
    value: {
      items: [{ name: 'old-model-phone', price: 6000, qty: 2 }],
      paymentMethod: 'barter',
      totalAmount: 12500,
      shippingAddress: { ...shippingAddress, zip: '4101' },
    },
  },
};
