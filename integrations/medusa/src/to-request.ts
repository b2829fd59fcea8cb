import { createHash } from 'node:crypto';
import type { LineRequest, OrderRequest } from 'ordergate/client';

const MAX_TEXT = 255;
const MAX_OPTIONS = 20;

type Text = string | null | undefined;
/** A number, a numeric string, or Medusa's BigNumber. */
type Numeric = { valueOf(): number | string };

type Address = Partial<
  Record<
    | 'first_name'
    | 'last_name'
    | 'company'
    | 'address_1'
    | 'address_2'
    | 'city'
    | 'province'
    | 'postal_code'
    | 'country_code'
    | 'phone',
    Text
  >
>;

export interface Item extends Record<
  'quantity' | 'subtotal' | 'original_total' | 'tax_total' | 'total',
  Numeric
> {
  title: string;
  variant_id?: Text;
  variant_sku?: Text;
  is_tax_inclusive: boolean;
  requires_shipping: boolean;
  metadata?: Record<string, unknown> | null;
}

export interface PaymentSession {
  id: string;
  provider_id: string;
  status: string;
  data: Record<string, unknown>;
}

/** What a cart and the order that it becomes have in common. */
export interface Purchase extends Record<
  'total' | 'tax_total' | 'shipping_total' | 'shipping_tax_total',
  Numeric
> {
  id: string;
  currency_code: string;
  email?: Text;
  items: Item[];
  credit_lines?: { amount: Numeric }[];
  shipping_address?: Address | null;
  billing_address?: Address | null;
  customer?: { id: string; has_account: boolean; phone?: Text; created_at: string | Date } | null;
  metadata?: Record<string, unknown> | null;
}

/** A custom line has no variant, and keeps only its title from the cart to the order. */
export function skuOf({ variant_sku, variant_id, title }: Item): string {
  return clipped(variant_sku?.trim() || variant_id || title);
}

/** Medusa rounds no amount. The parts go as they are, and the total as a provider charges it. */
export function toRequest(purchase: Purchase): OrderRequest {
  const { customer, email } = purchase;
  const currency = purchase.currency_code.toUpperCase();
  const ordered = purchase.items.filter(({ quantity }) => Number(quantity) > 0);
  const taxIncluded = ordered.every((item) => item.is_tax_inclusive);
  const items = ordered.map((item) => lineOf(item, taxIncluded));
  const credit = (purchase.credit_lines ?? []).reduce((sum, line) => sum + Number(line.amount), 0);
  const shippingTax = taxIncluded ? 0 : Number(purchase.shipping_tax_total ?? 0);
  const total = chargeable(Number(purchase.total) + credit, currency);
  const due = chargeable(Math.max(0, Number(purchase.total)), currency);
  const shippingAddress = addressOf(purchase.shipping_address);
  const billingAddress = addressOf(purchase.billing_address);
  const lines = items.map(({ sku, qty }) => `${sku}×${qty}`).sort();
  const version = JSON.stringify([lines, total, shippingAddress, billingAddress, email ?? null]);

  return {
    currency,
    taxIncluded,
    items,
    shippingAmount: exact(Number(purchase.shipping_total ?? 0) - shippingTax),
    taxAmount: exact(Number(purchase.tax_total)),
    totalAmount: exact(total),
    prepaidAmount: credit > 0 ? exact(total - due) : undefined,
    requiresShipping: ordered.some((item) => item.requires_shipping),
    shippingAddress,
    billingAddress,
    customer: {
      // A guest has a customer too, which anyone gets who types that e-mail address.
      ...(customer?.has_account && {
        id: customer.id,
        createdAt: new Date(customer.created_at).toISOString(),
      }),
      email,
      phone: customer?.phone,
    },
    metadata: { version: createHash('sha256').update(version).digest('base64url') },
  };
}

function lineOf(item: Item, taxIncluded: boolean): LineRequest {
  const qty = Number(item.quantity);
  const listed = Number(taxIncluded ? item.original_total : item.subtotal);
  const charged = Number(item.total) - (taxIncluded ? 0 : Number(item.tax_total));
  const discount = exact(Math.max(0, listed - charged));
  const options = Object.entries(item.metadata ?? {})
    .filter(([, value]) => value !== '' && ['string', 'number', 'boolean'].includes(typeof value))
    .slice(0, MAX_OPTIONS)
    .map(([name, value]) => [clipped(name), clipped(String(value))] as const);
  return {
    sku: skuOf(item),
    name: clipped(item.title),
    qty,
    price: exact(listed / qty),
    discountAmount: Number(discount) > 0 ? discount : undefined,
    options: options.length > 0 ? Object.fromEntries(options) : undefined,
  };
}

function addressOf(address: Address | null | undefined): OrderRequest['shippingAddress'] {
  if (!address) return undefined;
  const members = {
    name: [address.first_name, address.last_name].filter(Boolean).join(' '),
    company: address.company,
    street: address.address_1,
    street2: address.address_2,
    city: address.city,
    // Medusa writes a province as its ISO 3166-2 code, such as `us-me`.
    region: address.province?.replace(/^[a-z]{2}-(?=[a-z\d]{1,3}$)/i, ''),
    zip: address.postal_code,
    country: address.country_code,
    phone: address.phone,
  };
  return Object.fromEntries(Object.entries(members).filter(([, value]) => value));
}

function chargeable(amount: number, currency: string): number {
  const format = new Intl.NumberFormat('en', { style: 'currency', currency });
  const digits = format.resolvedOptions().maximumFractionDigits ?? 2;
  return Math.round(Number(`${exact(amount)}e${digits}`)) / 10 ** digits;
}

function exact(amount: number): string {
  return (Math.round(amount * 1e6) / 1e6).toFixed(6);
}

/** What the shop wrote must not make a shopper's order unreadable. */
function clipped(text: string): string {
  return text.slice(0, MAX_TEXT).replace(/[\uD800-\uDBFF]$/, '');
}
