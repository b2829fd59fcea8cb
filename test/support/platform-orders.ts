const money = (amount, currency_code = 'USD') => ({ presentment_money: { amount, currency_code } });
export const inEuros = (amount) => money(amount, 'EUR');

export const shopifyLine = (members = {}) => ({
  sku: 'MUG-1',
  name: 'Enamel mug',
  product_id: 7,
  quantity: 2,
  price: '12.50',
  requires_shipping: true,
  ...members,
});

export const shopifyOrder = (members = {}) => ({
  name: '#1001',
  created_at: '2026-03-02T10:00:00-05:00',
  updated_at: '2026-03-02T10:00:00-05:00',
  cancelled_at: null,
  currency: 'USD',
  total_price: '25.00',
  line_items: [shopifyLine()],
  payment_gateway_names: ['shopify_payments'],
  shipping_address: {
    address1: '12 Harbor St',
    city: 'Portland',
    zip: '04101',
    province_code: 'ME',
    country_code: 'US',
  },
  ...members,
});

export const wooLine = (members = {}) => ({
  sku: 'MUG-1',
  name: 'Enamel mug',
  quantity: 2,
  subtotal: '25.00',
  total: '25.00',
  ...members,
});

export const wooOrder = (members = {}) => ({
  number: '77',
  status: 'processing',
  date_created_gmt: '2026-03-02T15:00:00',
  date_modified_gmt: '2026-03-02T15:00:00',
  currency: 'USD',
  total: '25.00',
  customer_id: 0,
  payment_method: 'bacs',
  line_items: [wooLine()],
  shipping_lines: [{ method_id: 'free_shipping' }],
  billing: { address_1: '12 Harbor St', city: 'Portland', postcode: '04101', country: 'US' },
  shipping: { address_1: '', city: '', postcode: '', country: '' },
  ...members,
});
