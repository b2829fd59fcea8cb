import type { Product } from '../api/types';

export const EXAMPLES = { faulty: 'A faulty order', held: 'A doubtful one', good: 'A good one' };
export type Example = keyof typeof EXAMPLES;

const WITHOUT_CATALOG = { name: 'Enamel mug', currency: 'USD', price: '12.50' };

/** The examples order from the service's own catalogue, so that they suit any shop. */
export function exampleOrder(example: Example, products: Product[]): string {
  const { name, currency, price } = bestStocked(products) ?? WITHOUT_CATALOG;
  const good = {
    items: [{ name, price, qty: 1 }],
    currency,
    totalAmount: price,
    paymentMethod: 'credit_card',
    payment: { avsResult: 'pass' },
    customer: { email: 'buyer@example.com', ip: '203.0.113.7' },
    shippingAddress: { street: '12 Harbor St', city: 'Portland', zip: '04101', country: 'US' },
  };
  const wrongPrice = price.replace(/\d/, (digit) => (digit === '1' ? '2' : '1'));
  const changes = {
    good: {},
    held: { payment: { avsResult: 'fail' } },
    faulty: {
      items: [{ name, price: wrongPrice, qty: 1 }],
      totalAmount: wrongPrice,
      paymentMethod: 'creditcard',
      customer: { ...good.customer, email: 'buyer@mailinator.com' },
      shippingAddress: { ...good.shippingAddress, zip: '4101' },
    },
  };
  return JSON.stringify({ ...good, ...changes[example] }, null, 2);
}

function bestStocked(products: Product[]): typeof WITHOUT_CATALOG | undefined {
  const hasOwnName = ({ name }: Product): boolean =>
    products.filter((other) => other.name === name).length === 1;
  const [best] = products
    .filter(({ active, prices }) => active && Object.keys(prices).length > 0)
    .filter(({ qtyStep = 1, minQty = 1 }) => qtyStep === 1 && minQty <= 1)
    .filter(hasOwnName)
    .sort((a, b) => (b.available ?? 1) - (a.available ?? 1));
  if (!best) return undefined;
  const currency = 'USD' in best.prices ? 'USD' : Object.keys(best.prices)[0]!;
  return { name: best.name, currency, price: best.prices[currency]! };
}
