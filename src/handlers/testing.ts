import type { Facts, ListMatch, PaymentLookup, VelocityLimit } from '../domain/facts.js';
import type { Finding } from '../domain/finding.js';
import type { Order } from '../domain/order.js';
import type { Policy } from '../domain/policy.js';
import { Catalog, productKey, type Product } from '../domain/product.js';
import { Budget } from '../rules/budget.js';
import { toFindings } from '../chain/findings.js';
import type { OrderValidator } from '../chain/order-validator.js';

/** What a handler is told in a test. Everything is optional. */
export interface PlainFacts {
  /** As a policy would give them: checked by the handler's schema, which fills in the defaults. */
  options?: object;
  currencies?: Policy['currencies'];
  now?: Date;
  products?: (Pick<Product, 'sku'> & Partial<Product>)[];
  /** By SKU: the units in the customer's other orders. */
  boughtBefore?: Record<string, number>;
  listed?: ListMatch[];
  exceeds?: (limit: VelocityLimit) => boolean;
  payment?: PaymentLookup;
  signal?: AbortSignal;
}

/** Runs one handler on plain values, with no application and no database. */
export async function testHandler<Options>(
  handler: OrderValidator<Options>,
  members: Partial<Order>,
  given: PlainFacts = {},
): Promise<Finding[]> {
  const { currencies = ['USD', 'EUR', 'GBP'], signal = new AbortController().signal } = given;
  const policy: Policy = { currencies, chain: [], severities: {}, reviewExpiry: '72h' };
  const order: Order = {
    items: [],
    currency: currencies[0],
    taxIncluded: false,
    requiresShipping: true,
    ...members,
  };
  const options = handler.options.parse(given.options ?? {});
  const context = { facts: factsFrom(given), policy, options, signal, budget: new Budget() };
  const issues = [
    ...(handler.checkAlways?.(order, context) ?? []),
    ...(await handler.check(order, context)),
  ];
  return toFindings(issues, handler, handler.name, policy);
}

function factsFrom({
  now,
  products,
  boughtBefore = {},
  listed,
  exceeds,
  payment,
}: PlainFacts): Facts {
  const defaults = { stock: null, reserved: 0, prices: {}, active: true, backorder: false };
  return {
    now: now ?? new Date(),
    catalog: products && new Catalog(products.map((p) => ({ ...defaults, name: p.sku, ...p }))),
    boughtBefore: () =>
      Promise.resolve(Object.entries(boughtBefore).map(([sku, qty]) => [productKey(sku), qty])),
    listed: () => Promise.resolve(listed ?? []),
    exceeds: (limit) => Promise.resolve(exceeds?.(limit) ?? false),
    payment: () => Promise.resolve(payment),
    paymentInUse: payment?.state === 'found' && payment.inUse,
    recall: (_name, ask) => ask(),
  };
}
