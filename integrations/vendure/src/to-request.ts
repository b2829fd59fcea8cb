import type { Order, OrderLine, ProductVariant } from '@vendure/core';
import { createHash } from 'node:crypto';
import type { LineRequest, OrderRequest } from 'ordergate/client';

const MAX_TEXT = 255;
const MAX_OPTIONS = 20;

export function skuOf({ sku, id }: ProductVariant): string {
  return sku.trim() || `variant-${id}`;
}

/** What the shop wrote must not make a shopper's order unreadable. */
export function clipped(text: string): string {
  return text.slice(0, MAX_TEXT).replace(/[\uD800-\uDBFF]$/, '');
}

/** `precision` is the MoneyStrategy's: Vendure keeps every currency in that many decimals. */
export function toRequest(order: Order, precision: number): OrderRequest {
  const { customer, currencyCode: currency } = order;
  const taxIncluded = order.lines.some((line) => line.listPriceIncludesTax);
  const major = (amount: number): string => (amount / 10 ** precision).toFixed(6);
  const unlessZero = (amount: number): string | undefined => (amount ? major(amount) : undefined);

  // Vendure rounds a line as a whole, so its rounded unit price × quantity would miss the total.
  const lines = order.lines
    .filter((line) => line.quantity > 0)
    .map((line) => ({
      line,
      listed: taxIncluded ? line.linePriceWithTax : line.linePrice,
      charged: taxIncluded ? line.proratedLinePriceWithTax : line.proratedLinePrice,
    }));
  const items = lines.map(({ line, listed, charged }): LineRequest => ({
    sku: skuOf(line.productVariant),
    name: clipped(line.productVariant.name ?? ''),
    qty: line.quantity,
    price: major(Math.max(listed, charged) / line.quantity),
    discountAmount: unlessZero(Math.max(0, listed - charged)),
    options: optionsOf(line),
  }));
  const surcharges = order.surcharges.map((one) => (taxIncluded ? one.priceWithTax : one.price));
  const shipping = taxIncluded ? order.shippingWithTax : order.shipping;
  const tax = order.totalWithTax - order.total;
  const parts = [...lines.map(({ charged }) => charged), ...surcharges, shipping];
  const total = chargeable(order.totalWithTax, currency, precision);

  return {
    reference: order.code,
    currency,
    taxIncluded,
    items,
    shippingAmount: major(shipping),
    taxAmount: major(tax),
    feeAmount: unlessZero(sum(surcharges.filter((amount) => amount > 0))),
    discountAmount: unlessZero(-sum(surcharges.filter((amount) => amount < 0))),
    roundingAmount: unlessZero(total - sum(parts) - (taxIncluded ? 0 : tax)),
    totalAmount: major(total),
    requiresShipping: order.shippingLines.length > 0,
    shippingAddress: addressOf(order.shippingAddress),
    billingAddress: addressOf(order.billingAddress),
    customer: customer && {
      // A guest has a Customer too, which anyone gets who types that e-mail address.
      ...(customer.user && {
        id: String(customer.id),
        group: customer.groups[0]?.name,
        createdAt: customer.user.createdAt.toISOString(),
      }),
      email: customer.emailAddress,
      phone: customer.phoneNumber || undefined,
    },
    metadata: { version: versionOf(order) },
  };
}

/** Changes with an edit, but not with a cancellation or a shipment. */
function versionOf(order: Order): string {
  const parts = [
    order.lines.map((line) => `${line.id}×${line.orderPlacedQuantity || line.quantity}`).sort(),
    addressOf(order.shippingAddress),
    addressOf(order.billingAddress),
    order.customer?.emailAddress,
    order.couponCodes,
    order.modifications.length,
  ];
  return createHash('sha256').update(JSON.stringify(parts)).digest('base64url');
}

/** Tax can leave a total in yen with decimals, which no provider charges. */
function chargeable(amount: number, currency: string, precision: number): number {
  const format = new Intl.NumberFormat('en', { style: 'currency', currency });
  const digits = format.resolvedOptions().maximumFractionDigits ?? precision;
  const unit = 10 ** Math.max(0, precision - digits);
  return Math.round(amount / unit) * unit;
}

function addressOf(address: Order['shippingAddress']): OrderRequest['shippingAddress'] {
  if (!Object.values(address ?? {}).some((value) => value && typeof value === 'string')) return;
  return {
    name: address.fullName,
    company: address.company,
    street: address.streetLine1,
    street2: address.streetLine2,
    city: address.city,
    region: address.province,
    zip: address.postalCode,
    country: address.countryCode ?? address.country,
    phone: address.phoneNumber,
  };
}

function optionsOf({ customFields }: OrderLine): LineRequest['options'] {
  const options = Object.entries(customFields ?? {})
    .filter(([, value]) => value !== '' && ['string', 'number', 'boolean'].includes(typeof value))
    .slice(0, MAX_OPTIONS)
    .map(([name, value]) => [name, clipped(String(value))] as const);
  return options.length > 0 ? Object.fromEntries(options) : undefined;
}

function sum(amounts: number[]): number {
  return amounts.reduce((total, amount) => total + amount, 0);
}
