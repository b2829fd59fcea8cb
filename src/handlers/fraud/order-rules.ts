import { disposableEmailBlocklistSet } from 'disposable-email-domains-js';
import { placesOf } from '../../domain/address/territory.js';
import type { Issue } from '../../domain/finding.js';
import { formatAmount, toMicros } from '../../domain/money.js';
import { domainsOf } from '../../domain/order-keys.js';
import type { Order, OrderLine } from '../../domain/order.js';
import { demandsOf, productKey, type Catalog, type Product } from '../../domain/product.js';
import type { FraudOptions } from './fraud.options.js';

const DISPOSABLE_DOMAINS = disposableEmailBlocklistSet();

export function checkAmount(order: Order, maxAmount: FraudOptions['maxAmount']): Issue[] {
  const { totalAmount, currency } = order;
  const max = maxAmount?.[currency];
  if (max == null || totalAmount === undefined || toMicros(totalAmount) <= toMicros(max)) return [];
  const detail = `The total is above ${formatAmount(toMicros(max), currency)} ${currency}.`;
  return [{ code: 'fraud.high_amount', pointer: '#/totalAmount', detail }];
}

export function checkCountries(order: Order, blockedCountries: string[]): Issue[] {
  const issues: Issue[] = [];
  const places = {
    shippingAddress: placesOf(order.shippingAddress),
    billingAddress: placesOf(order.billingAddress),
  };
  for (const member of ['shippingAddress', 'billingAddress'] as const) {
    const country = places[member].find((code) => blockedCountries.includes(code));
    if (country === undefined) continue;
    const detail = `Orders are not taken for the country ${country}.`;
    issues.push({ code: 'fraud.blocked_country', pointer: `#/${member}/country`, detail });
  }
  const shipping = order.shippingAddress?.country;
  const billing = order.billingAddress?.country;
  if (
    shipping &&
    billing &&
    !places.shippingAddress.some((code) => places.billingAddress.includes(code))
  ) {
    const detail = `The bill goes to ${billing} and the goods to ${shipping}.`;
    issues.push({ code: 'fraud.country_mismatch', pointer: '#/billingAddress/country', detail });
  }
  return issues;
}

export function checkDuplicates({ items }: Order, catalog: Catalog | undefined): Issue[] {
  const issues: Issue[] = [];
  for (const { product, label, lineIndexes } of demandsOf(items, catalog)) {
    if (lineIndexes.length === 1) continue;
    const alike = new Map<string, number[]>();
    for (const index of lineIndexes) {
      const traits = traitsOf(items[index]!, product);
      if (!alike.get(traits)?.push(index)) alike.set(traits, [index]);
    }
    for (const { 1: second, length } of alike.values()) {
      if (length === 1) continue;
      const detail = `"${label}" is on ${length} lines.`;
      issues.push({ code: 'fraud.duplicate_items', pointer: `#/items/${second}`, detail });
    }
  }
  return issues;
}

/** What can tell two lines of one product apart: a variant's name, a gift's discount, an engraving. */
function traitsOf({ name, discountAmount, options }: OrderLine, product?: Product): string {
  const chosen = Object.entries(options ?? {}).sort(([one], [other]) => (one < other ? -1 : 1));
  const discount = String(toMicros(discountAmount ?? 0));
  return JSON.stringify([productKey(name ?? product?.name ?? ''), discount, chosen]);
}

export function checkIp({ customer }: Order): Issue[] {
  if (!customer?.ipUnreadable) return [];
  const detail = 'No IP address could be read from this, so it was dropped.';
  return [{ code: 'fraud.ip_unreadable', pointer: '#/customer/ip', detail }];
}

export function checkEmail({ customer }: Order): Issue[] {
  const domains = customer?.email ? domainsOf(customer.email) : [];
  if (!domains.some((domain) => DISPOSABLE_DOMAINS.has(domain))) return [];
  const detail = 'The e-mail address is at a throwaway service.';
  return [{ code: 'fraud.disposable_email', pointer: '#/customer/email', detail }];
}
