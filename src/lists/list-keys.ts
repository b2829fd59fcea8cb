import ipaddr from 'ipaddr.js';
import { countryCode } from '../domain/address/country.js';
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
import type { Address, Order } from '../domain/order.js';

type Kind = ListMatch['kind'];

// The last four digits are optional, so adding them must not escape a block.
const ZIP_PLUS_4 = /\b(\d{5})-\d{4}\b/g;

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
  address: { form: 'a street and a postcode or city', read: addressKey },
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
  if (shippingAddress?.street)
    for (const form of writtenForms(shippingAddress)) add('address', form);
  const ip = customer.ip?.includes(':') ? parseIp(customer.ip)?.toString() : customer.ip;
  return { exact: [...exact], ip };
}

/** People write an address with or without its city, region and country. */
function writtenForms({ street, street2, city, region, zip }: Address): string[] {
  const fold = (text = ''): string => text && foldAddress(text);
  const [door, town, code] = [
    fold(street) + fold(street2),
    fold(city),
    fold(zip?.replace(ZIP_PLUS_4, '$1')),
  ];
  const areas = [code, town + code, code + town, town + fold(region) + code];
  return areas.filter(Boolean).map((area) => door + area);
}

function addressKey(value: string): string {
  const endings = [/,([^,]+),?$/.exec(value), /\s(\S+)$/.exec(value)];
  const country = endings.find((ending) => ending?.[1] && countryCode(ending[1].trim()));
  return foldAddress(value.slice(0, country?.index).replace(ZIP_PLUS_4, '$1'));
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
