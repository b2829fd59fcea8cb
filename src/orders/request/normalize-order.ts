import { normalizeAddress } from '../../domain/address/normalize-address.js';
import { visiblePart } from '../../domain/address/text.js';
import { amountsOf } from '../../domain/amounts.js';
import { maskIban } from '../../domain/card-data.js';
import { readIp } from '../../domain/ip.js';
import { formatAmount, toMicros, toQuantity } from '../../domain/money.js';
import type { Address, Customer, Order, OrderLine, Payment } from '../../domain/order.js';
import { toMoment } from '../../http/period.dto.js';
import type {
  AddressRequestDto,
  CustomerRequestDto,
  OrderLineRequestDto,
  OrderRequestDto,
  PaymentRequestDto,
} from './order-request.dto.js';

type Given = string | number | null | undefined;

/** Brings an order that could be read into the one form that is judged and stored. */
export function normalizeOrder(request: OrderRequestDto, defaultCurrency: string): Order {
  const currency = text(request.currency)?.toUpperCase() ?? defaultCurrency;
  return {
    reference: text(request.reference),
    items: (request.items ?? []).map((given) => line(given, currency)),
    currency,
    ...amountsOf(request, currency),
    taxIncluded: request.taxIncluded ?? false,
    paymentMethod: text(request.paymentMethod)?.toLowerCase(),
    payment: request.payment ? normalizePayment(request.payment) : undefined,
    payWithin: text(request.payWithin),
    requiresShipping: request.requiresShipping ?? true,
    shippingAddress: request.shippingAddress ? address(request.shippingAddress) : undefined,
    billingAddress: request.billingAddress ? address(request.billingAddress) : undefined,
    customer: request.customer ? customer(request.customer) : undefined,
    metadata: request.metadata ? texts(request.metadata) : undefined,
  };
}

export function namesCurrency({ currency }: OrderRequestDto): boolean {
  return text(currency) !== undefined;
}

function line(given: OrderLineRequestDto, currency: string): OrderLine {
  const { sku, name, price, qty, discountAmount: discount, options } = given;
  return {
    sku: text(sku),
    name: text(name),
    price: formatAmount(toMicros(price), currency),
    qty: toQuantity(qty),
    discountAmount: discount == null ? undefined : formatAmount(toMicros(discount), currency),
    options: options ? texts(options) : undefined,
  };
}

function address(given: AddressRequestDto): Address {
  return normalizeAddress({
    name: text(given.name),
    company: text(given.company),
    street: text(given.street),
    street2: text(given.street2),
    city: text(given.city),
    region: text(given.region),
    zip: text(given.zip),
    country: text(given.country),
    phone: text(given.phone),
  });
}

export function normalizePayment(given: PaymentRequestDto): Payment {
  const iban = text(given.iban);
  const year = given.expYear ?? undefined;
  return {
    token: text(given.token),
    fingerprint: text(given.fingerprint),
    bin: text(given.bin),
    last4: text(given.last4),
    expMonth: given.expMonth ?? undefined,
    expYear: year !== undefined && year < 100 ? 2000 + year : year,
    ...(iban === undefined ? undefined : maskIban(iban)),
    avsResult: given.avsResult ?? undefined,
    cvvResult: given.cvvResult ?? undefined,
  };
}

function customer(given: CustomerRequestDto): Customer {
  const [givenIp, createdAt] = [text(given.ip), text(given.createdAt)];
  const ip = givenIp && readIp(givenIp);
  return {
    id: text(given.id),
    email: text(given.email && visiblePart(given.email)),
    phone: text(given.phone),
    ip,
    ipUnreadable: givenIp && !ip ? true : undefined,
    deviceId: text(given.deviceId),
    group: text(given.group),
    createdAt: createdAt && toMoment(createdAt).toISOString(),
  };
}

function texts(given: NonNullable<OrderRequestDto['metadata']>): Record<string, string> {
  return Object.fromEntries(
    Object.entries(given).filter((entry): entry is [string, string] => entry[1] != null),
  );
}

function text(value: Given): string | undefined {
  return value == null ? undefined : String(value).trim() || undefined;
}
