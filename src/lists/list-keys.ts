import ipaddr from 'ipaddr.js';
import type { ListMatch } from '../domain/facts.js';
import { UnreadableInput } from '../domain/fault.js';
import {
  domainKey,
  domainsOf,
  emailKey,
  foldAddress,
  parseIp,
  type OrderKeys,
} from '../domain/order-keys.js';
import type { Order } from '../domain/order.js';

type Kind = ListMatch['kind'];

/** Each gives a value's normal form, or nothing if it is not of the `form`. */
const READERS: Record<Kind, { form: string; read(value: string): string | undefined }> = {
  ip: { form: 'an IP address or a CIDR range, such as 203.0.113.0/24', read: network },
  email: {
    form: 'an e-mail address',
    read: (value) => (/^\S+@\S+$/.test(value) ? emailKey(value) : undefined),
  },
  emailDomain: {
    form: 'a domain, such as example.com',
    read: (value) => /^[^\s@/*]+$/.exec(domainKey(value.replace(/^(\*?@|\*?\.)/, '')))?.[0],
  },
  card: { form: 'a fingerprint, or bin and last4', read: cardKey },
  device: { form: 'a device id', read: (value) => value },
  customer: { form: 'a customer id', read: (value) => value },
  address: { form: 'street, city, postcode and country code', read: foldAddress },
};

/** What an entry is stored under. */
export function entryKey(kind: Kind, value: string): { key: string; network: string | null } {
  const normal = READERS[kind].read(value);
  if (!normal) {
    throw new UnreadableInput([
      { pointer: '#/value', detail: `This must be ${READERS[kind].form}.` },
    ]);
  }
  return { key: `${kind}:${normal}`, network: kind === 'ip' ? normal : null };
}

/** Every entry key that matches the order, and its IP address for matching against ranges. */
export function listKeysOf(order: Order, keys: OrderKeys): { exact: string[]; ip?: string } {
  const { customer = {}, shippingAddress } = order;
  const exact = new Set<string>();
  const add = (kind: Kind, value: string | undefined): unknown =>
    value && exact.add(`${kind}:${value}`);
  for (const kind of ['email', 'card', 'device', 'customer', 'address'] as const)
    add(kind, keys[kind]);
  if (keys.email) for (const domain of domainsOf(customer.email ?? '')) add('emailDomain', domain);
  if (shippingAddress?.street) {
    // People write an address with its city, and with or without its region.
    const { street, street2, city, region, zip, country } = shippingAddress;
    const areas = [[city, zip], [zip, city], ...(region ? [[city, region, zip]] : [])];
    for (const area of areas)
      add('address', foldAddress([street, street2, ...area, country].join(' ')));
  }
  const ip = customer.ip?.includes(':') ? parseIp(customer.ip)?.toString() : customer.ip;
  return { exact: [...exact], ip };
}

function cardKey(value: string): string {
  return value.replace(/^(\d{6}|\d{8})[\s*x•+:.-]+(\d{4})$/i, '$1$2');
}

/** A lone IPv6 address stands for its /64, as it does in velocity rules. */
function network(value: string): string | undefined {
  const [, address = '', bits] = /^([^/]+)(?:\/(\d{1,3}))?$/.exec(value) ?? [];
  const ip = parseIp(address);
  if (!ip) return undefined;
  const isV4 = ip.kind() === 'ipv4';
  const mappedBits = isV4 && address.includes(':') ? 96 : 0;
  const prefix = bits === undefined ? (isV4 ? 32 : 64) : Number(bits) - mappedBits;
  if (prefix < 0 || prefix > (isV4 ? 32 : 128)) return undefined;
  const family = isV4 ? ipaddr.IPv4 : ipaddr.IPv6;
  return `${family.networkAddressFromCIDR(`${ip.toString()}/${prefix}`).toString()}/${prefix}`;
}
