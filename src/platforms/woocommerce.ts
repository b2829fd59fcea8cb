import { z } from 'zod';
import { expectedTotal } from '../domain/amounts.js';
import {
  abs,
  formatAmount,
  minorUnit,
  roundToCurrency,
  toMicros,
  type Micros,
} from '../domain/money.js';
import { everydayMethod } from '../domain/payment-methods.js';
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

const meta = listOf(z.object({ key: text, value: z.unknown() })).catch([]);
const charge = { total: money, total_tax: optionalMoney };
const giftCards = listOf(z.object({ amount: optionalMoney })).catch([]);

const address = z
  .object({
    ...{ first_name: text, last_name: text, company: text, email: text, phone: text },
    ...{ address_1: text, address_2: text, city: text, state: text, postcode: text, country: text },
  })
  .nullish()
  .catch(undefined);

const order = z.object({
  number: z.union([z.string().trim().min(1).max(255), z.number()]),
  ...{ status: text, currency: z.string(), prices_include_tax: flag, ...charge },
  ...{ date_created: moment, date_created_gmt: moment, date_completed: text },
  ...{ date_modified: moment, date_modified_gmt: moment },
  ...{ shipping_total: optionalMoney, shipping_tax: optionalMoney },
  line_items: z.array(
    z.object({
      ...{ sku: text, name: text, quantity, meta_data: meta, meta },
      ...{ subtotal: optionalMoney, subtotal_tax: optionalMoney, ...charge },
    }),
  ),
  fee_lines: listOf(z.object({ name: text, ...charge })),
  shipping_lines: listOf(z.object({ method_id: text })).catch([]),
  // From the two common gift card plug-ins. Both take their amount off `total`.
  ...{ gift_cards: giftCards, pw_gift_card_lines: giftCards },
  ...{ billing: address, shipping: address },
  ...{ payment_method: text, customer_id: text, customer_ip_address: text },
});
type Payload = z.infer<typeof order>;

const PICK_UP = /^(local_pickup|pickup_location)/;

export const WOOCOMMERCE: Platform = {
  name: 'woocommerce',
  signatureHeader: 'x-wc-webhook-signature',
  topicHeader: 'x-wc-webhook-topic',
  topics: /^order\.(created|updated|restored)$/,
  reopens: true,
  isPing: (body) => body.length < 40 && /^webhook_id=\d+$/.test(body.toString().trim()),
  recognises: (json) => 'line_items' in json && 'total' in json,
  read: readWooCommerceOrder,
};

function readWooCommerceOrder(json: unknown): PlatformOrder {
  const given = parse(order, json);
  const { billing, shipping, shipping_lines: methods, payment_method: gateway } = given;
  const isShipped =
    methods.length > 0
      ? methods.some(({ method_id }) => !PICK_UP.test(method_id ?? ''))
      : shipping?.address_1 !== undefined;
  return {
    body: {
      reference: String(given.number),
      ...moneyOf(given),
      paymentMethod: gateway && (everydayMethod(gateway) ?? gateway),
      requiresShipping: isShipped,
      shippingAddress: isShipped ? addressOf(shipping?.address_1 ? shipping : billing) : undefined,
      billingAddress: addressOf(billing),
      customer: {
        id: given.customer_id === '0' ? undefined : given.customer_id,
        email: billing?.email,
        phone: billing?.phone,
        ip: given.customer_ip_address,
      },
    },
    state: stateOf(given),
    shipped: [],
    removed: [],
    createdAt: given.date_created_gmt ?? given.date_created,
    updatedAt: given.date_modified_gmt ?? given.date_modified,
  };
}

/** A `failed` order stays open, since the shopper's next try reuses it. */
function stateOf({ status = '', date_completed }: Payload): PlatformOrder['state'] {
  if (status.endsWith('draft')) return 'draft';
  if (status === 'completed' || (status === 'refunded' && date_completed)) return 'fulfilled';
  return ['cancelled', 'refunded', 'trash'].includes(status) ? 'cancelled' : 'open';
}

function moneyOf(given: Payload): Omit<PlatformOrder['body'], 'reference'> {
  const { currency, prices_include_tax: taxIncluded = false } = given;
  const shown = (amount: Micros): string | undefined =>
    amount === 0n ? undefined : formatAmount(amount, currency);
  // Its amounts never hold tax, even where the shop's prices do.
  const asPriced = (amount = 0n, tax = 0n): Micros => (taxIncluded ? amount + tax : amount);

  const items = given.line_items.map((line) => {
    const paid = asPriced(line.total, line.total_tax);
    const beforeCoupons = atLeast(paid, asPriced(line.subtotal, line.subtotal_tax));
    return {
      sku: line.sku,
      name: line.name,
      price: formatAmount(unitPrice(beforeCoupons, line.quantity, currency), currency),
      qty: line.quantity,
      discountAmount: shown(beforeCoupons - paid),
      options: optionsOf([...line.meta_data, ...line.meta].map(({ key, value }) => [key, value])),
    };
  });
  const [fees, tips, credits] = [[], [], []] as [Micros[], Micros[], Micros[]];
  for (const { name = '', total, total_tax } of given.fee_lines) {
    const amount = asPriced(total, total_tax);
    (amount < 0n ? credits : /\b(tips?|gratuity)\b/i.test(name) ? tips : fees).push(abs(amount));
  }
  const prepaid = sum(
    [...given.gift_cards, ...given.pw_gift_card_lines].map((card) => card.amount),
  );
  const total = given.total + prepaid;
  const parts = {
    items,
    currency,
    taxIncluded,
    totalAmount: formatAmount(total, currency),
    shippingAmount: shown(asPriced(given.shipping_total, given.shipping_tax)),
    taxAmount: shown(given.total_tax ?? 0n),
    feeAmount: shown(sum(fees)),
    tipAmount: shown(sum(tips)),
    discountAmount: shown(sum(credits)),
    prepaidAmount: shown(prepaid),
  };
  // Each amount is rounded by itself, and the total is not made from the rounded ones.
  const gap = total - expectedTotal(parts, currency);
  const roundings = BigInt(items.length + given.fee_lines.length + 1);
  return abs(gap) <= roundings * minorUnit(currency)
    ? { ...parts, roundingAmount: shown(gap) }
    : parts;
}

/** The price in whole minor units, if the line's amount is no more than a rounding away from it. */
function unitPrice(line: Micros, qty: number, currency: string): Micros {
  const units = qty > 0 && qty < 1e9 ? toMicros(qty) : 0n;
  if (units === 0n) return line;
  const exact = (line * toMicros(1)) / units;
  const round = roundToCurrency(exact, currency);
  return abs((round * units) / toMicros(1) - line) <= minorUnit(currency) ? round : exact;
}

function addressOf(given: z.infer<typeof address>): AddressRequestDto | undefined {
  if (!given) return undefined;
  const { company, address_1: street, address_2: street2, city, country, phone } = given;
  return {
    name: fullName(given.first_name, given.last_name),
    ...{ company, street, street2, city, country, phone },
    region: given.state,
    zip: given.postcode,
  };
}
