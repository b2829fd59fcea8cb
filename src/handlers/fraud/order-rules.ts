import { disposableEmailBlocklistSet } from 'disposable-email-domains-js';
import { placesOf } from '../../domain/address/territory.js';
import type { Issue } from '../../domain/finding.js';
import { formatAmount, toMicros } from '../../domain/money.js';
import { domainsOf } from '../../domain/order-keys.js';
import type { Order } from '../../domain/order.js';
import { demandsOf, type Catalog } from '../../domain/product.js';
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
  return demandsOf(items, catalog)
    .filter(({ lineIndexes }) => lineIndexes.length > 1)
    .map(({ label, lineIndexes }) => ({
      code: 'fraud.duplicate_items',
      pointer: `#/items/${lineIndexes[1]}`,
      detail: `"${label}" is on ${lineIndexes.length} lines.`,
    }));
}

export function checkEmail({ customer }: Order): Issue[] {
  const domains = customer?.email ? domainsOf(customer.email) : [];
  if (!domains.some((domain) => DISPOSABLE_DOMAINS.has(domain))) return [];
  const detail = 'The e-mail address is at a throwaway service.';
  return [{ code: 'fraud.disposable_email', pointer: '#/customer/email', detail }];
}
