import { z } from 'zod';
import { formatAmount, toMicros, type Micros } from '../domain/money.js';
import { everydayMethod } from '../domain/payment-methods.js';
import type { MovedItem } from '../orders/order-status.js';
import type { AddressRequestDto } from '../orders/request/order-request.dto.js';
import {
  atLeast,
  flag,
  fullName,
  listOf,
  moment,
  money,
  optionalMoney,
  optionsOf,
  parse,
  quantity,
  sum,
  text,
} from './payload.js';
import type { Platform, PlatformOrder } from './platform.js';

/** An amount in the shopper's currency. Only those add up exactly: the shop's are converted. */
const set = z
  .object({ presentment_money: z.object({ amount: money, currency_code: z.string() }).nullish() })
  .nullish()
  .transform((amounts) => amounts?.presentment_money);

const allocations = listOf(z.object({ amount: optionalMoney, amount_set: set }));

const line = z.object({
  sku: text,
  name: text,
  title: text,
  product_id: text,
  quantity,
  current_quantity: quantity.nullish(),
  requires_shipping: flag,
  price: money,
  price_set: set,
  total_discount: optionalMoney,
  total_discount_set: set,
  discount_allocations: allocations,
  properties: listOf(z.object({ name: text, value: z.unknown() })).catch([]),
});
type Line = z.infer<typeof line>;

const address = z
  .object({
    ...{ name: text, first_name: text, last_name: text, company: text, phone: text },
    ...{ address1: text, address2: text, city: text, zip: text },
    ...{ province: text, province_code: text, country: text, country_code: text },
  })
  .nullish()
  .catch(undefined);

const order = z.object({
  name: z.string().trim().min(1).max(255),
  ...{ created_at: moment, updated_at: moment, cancelled_at: text, fulfillment_status: text },
  ...{ currency: z.string(), taxes_included: flag, duties_included: flag },
  ...{ total_price: money, total_price_set: set, total_tip_received: optionalMoney },
  ...{ total_discounts: optionalMoney, total_discounts_set: set },
  ...{ total_tax: optionalMoney, total_tax_set: set },
  ...{ original_total_duties_set: set, original_total_additional_fees_set: set },
  line_items: z.array(line),
  shipping_lines: listOf(
    z.object({ price: optionalMoney, price_set: set, discount_allocations: allocations }),
  ),
  fulfillments: listOf(
    z.object({
      status: text,
      line_items: listOf(z.object({ sku: text, name: text, title: text, quantity })),
    }),
  ).catch([]),
  ...{ payment_gateway_names: listOf(text).catch([]), gateway: text },
  ...{ shipping_address: address, billing_address: address },
  ...{ email: text, contact_email: text, phone: text, browser_ip: text },
  customer: z.object({ id: text, created_at: moment }).nullish().catch(undefined),
});

const PREPAID = /^(gift_card|(shopify_)?store_credit)$/;

export const SHOPIFY: Platform = {
  name: 'shopify',
  signatureHeader: 'x-shopify-hmac-sha256',
  topicHeader: 'x-shopify-topic',
  topics: /^orders\/(create|updated|paid|cancelled|fulfilled|partially_fulfilled)$/,
  reopens: false,
  recognises: (json) => 'line_items' in json && 'total_price' in json,
  read: readShopifyOrder,
};

function readShopifyOrder(json: unknown, topic?: string): PlatformOrder {
  const given = parse(order, json);
  const currency = given.total_price_set?.currency_code ?? given.currency;
  const shown = (amount: Micros): string | undefined =>
    amount === 0n ? undefined : formatAmount(amount, currency);
  const total = given.total_price_set?.amount ?? given.total_price;
  const goods = given.line_items.filter((one) => !isTip(one));
  const tips = given.line_items.filter(isTip);

  // The order's discounts hold those that are allocated to its lines, and not always shipping's.
  const allDiscounts = given.total_discounts_set?.amount ?? given.total_discounts ?? 0n;
  const offShipping = sum(given.shipping_lines.map((one) => allocated(one.discount_allocations)));
  const duties = given.duties_included ? undefined : given.original_total_duties_set?.amount;
  const gateways = [given.gateway, ...given.payment_gateway_names].filter(
    (name) => name !== undefined,
  );
  const gateway = gateways.findLast((name) => !PREPAID.test(name));
  // Its checkout ships nothing without an address, so an order without one is picked up.
  const isShipped =
    !!given.shipping_address && goods.some((one) => one.requires_shipping !== false);

  const body: PlatformOrder['body'] = {
    reference: given.name,
    items: goods.map((one) => ({
      sku: one.sku,
      name: one.name ?? one.title,
      price: formatAmount(priceOf(one), currency),
      qty: one.quantity,
      discountAmount: shown(discountOf(one)),
      options: optionsOf(one.properties.map(({ name, value }) => [name, value])),
    })),
    currency,
    totalAmount: formatAmount(total, currency),
    shippingAmount: shown(
      sum(given.shipping_lines.map((one) => one.price_set?.amount ?? one.price)),
    ),
    taxAmount: shown(given.total_tax_set?.amount ?? given.total_tax ?? 0n),
    taxIncluded: given.taxes_included,
    feeAmount: shown(sum([duties, given.original_total_additional_fees_set?.amount])),
    tipAmount: shown(tips.length > 0 ? sum(tips.map(worthOf)) : (given.total_tip_received ?? 0n)),
    discountAmount: shown(atLeast(offShipping, allDiscounts - sum(goods.map(discountOf)))),
    // It does not say how much a gift card paid, unless that was all.
    prepaidAmount: gateways.length > 0 && !gateway ? shown(total) : undefined,
    paymentMethod: gateway && (everydayMethod(gateway) ?? gateway),
    requiresShipping: isShipped,
    shippingAddress: isShipped ? addressOf(given.shipping_address) : undefined,
    billingAddress: addressOf(given.billing_address),
    customer: {
      id: given.customer?.id,
      createdAt: given.customer?.created_at,
      email: given.email ?? given.contact_email,
      phone: given.phone,
      ip: given.browser_ip,
    },
  };
  const isCancelled = given.cancelled_at !== undefined || topic === 'orders/cancelled';
  const isFulfilled = given.fulfillment_status === 'fulfilled' || topic === 'orders/fulfilled';
  return {
    body,
    state: isCancelled ? 'cancelled' : isFulfilled ? 'fulfilled' : 'open',
    shipped: given.fulfillments
      .filter(({ status }) => status === 'success')
      .flatMap(({ line_items }) => line_items.map((one) => itemOf(one, one.quantity))),
    removed: goods.map((one) => itemOf(one, one.quantity - (one.current_quantity ?? one.quantity))),
    createdAt: given.created_at,
    updatedAt: given.updated_at,
  };
}

function isTip({ product_id, sku, title, requires_shipping }: Line): boolean {
  return !product_id && !sku && !requires_shipping && /^tip$/i.test(title ?? '');
}

function priceOf({ price_set, price }: Line): Micros {
  return price_set?.amount ?? price;
}

function worthOf(one: Line): Micros {
  return (priceOf(one) * toMicros(one.quantity)) / toMicros(1);
}

function discountOf({ discount_allocations, total_discount_set, total_discount }: Line): Micros {
  return allocated(discount_allocations) || (total_discount_set?.amount ?? total_discount ?? 0n);
}

function allocated(shares: z.infer<typeof allocations>): Micros {
  return sum(shares.map(({ amount, amount_set }) => amount_set?.amount ?? amount));
}

function itemOf(
  { sku, name, title }: Pick<Line, 'sku' | 'name' | 'title'>,
  qty: number,
): MovedItem {
  return { sku: sku ?? name ?? title ?? '', qty };
}

function addressOf(given: z.infer<typeof address>): AddressRequestDto | undefined {
  if (!given) return undefined;
  const { company, address1: street, address2: street2, city, zip, phone } = given;
  return {
    name: given.name ?? fullName(given.first_name, given.last_name),
    ...{ company, street, street2, city, zip, phone },
    region: given.province_code ?? given.province,
    country: given.country_code ?? given.country,
  };
}
