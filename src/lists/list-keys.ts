import ipaddr from 'ipaddr.js';
import { countryCode } from '../domain/address/country.js';
import type { ListMatch } from '../domain/facts.js';
import { UnreadableInput } from '../domain/fault.js';
import { parseIp } from '../domain/ip.js';
import {
  cardKey,
  domainKey,
  domainsOf,
  emailKey,
  foldAddress,
  type OrderKeys,
} from '../domain/order-keys.js';
import type { Address, Order } from '../domain/order.js';
import { isPartOfCard, isStreetAlone } from './partial-values.js';

type Kind = ListMatch['kind'];

export interface ListKeys {
  exact: string[];
  ip?: string;
}

// The last four digits are optional, so adding them must not escape a block.
const ZIP_PLUS_4 = /\b(\d{5})-\d{4}\b/g;
// The letters of a Dutch postcode can spell a country's code.
const DUTCH_ENDING = /\b\d{4} [a-z]{2}$/i;

/** Each gives a value's normal form, or nothing if it is not of the `form`. */
const READERS: Record<Kind, { form: string; read(value: string): string | undefined }> = {
  ip: { form: 'an IP address or a CIDR range, such as 203.0.113.0/24', read: network },
  email: {
    form: 'one e-mail address; the kind emailDomain takes a whole domain',
    read: (value) => (/^(?!\*@)[^\s<]+@[^\s@,;<>]+$/.test(value) ? emailKey(value) : undefined),
  },
  emailDomain: {
    form: 'a domain, such as example.com',
    read: (value) => /^[^\s@/*]+$/.exec(domainKey(value.replace(/^(\*?@|\*?\.)/, '')))?.[0],
  },
  card: {
    form: 'a fingerprint, or both bin and last4, as in 411111******1111: either alone matches no order',
    read: (value) => (isPartOfCard(value) ? undefined : cardKey(value)),
  },
  device: { form: 'a device id', read: (value) => value },
  customer: { form: 'a customer id', read: (value) => value },
  address: {
    form: 'a street followed by its postcode or city, as in "12 Harbor St, 04101": a street alone matches no order',
    read: addressKey,
  },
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
export function listKeysOf(order: Order, keys: OrderKeys): ListKeys {
  const { customer = {}, payment = {}, shippingAddress } = order;
  const exact: string[] = [];
  const add = (kind: Kind, value: string | undefined): unknown =>
    value && exact.push(`${kind}:${value}`);
  for (const kind of ['email', 'card', 'device', 'customer', 'address'] as const)
    add(kind, keys[kind]);
  // A card may be listed by any of its names: either fingerprint, or its digits.
  add('card', keys.cardDigits);
  if (payment.fingerprint !== keys.card) add('card', payment.fingerprint);
  if (payment.bin?.length === 8 && payment.last4) add('card', payment.bin + payment.last4);
  if (keys.email) for (const domain of domainsOf(customer.email ?? '')) add('emailDomain', domain);
  if (shippingAddress?.street)
    for (const form of writtenForms(shippingAddress)) add('address', form);
  const ip = customer.ip?.includes(':') ? parseIp(customer.ip)?.toString() : customer.ip;
  return { exact, ip };
}

/** People write an address with or without its second line, postcode, city and region. */
function writtenForms({ street, street2, city, region, zip }: Address): string[] {
  const fold = (text = ''): string => text && foldAddress(text);
  const [town, state, code] = [fold(city), fold(region), fold(zip?.replace(ZIP_PLUS_4, '$1'))];
  const areas = [code, town, town + code, code + town];
  if (state) areas.push(town + state, town + state + code, code + town + state);
  const door = fold(street);
  const formsAt = (start: string): string[] => areas.filter(Boolean).map((area) => start + area);
  return street2 ? [...formsAt(door), ...formsAt(door + fold(street2))] : formsAt(door);
}

function addressKey(value: string): string | undefined {
  const words = value
    .replace(ZIP_PLUS_4, '$1')
    .split(/[\s,]+/)
    .filter(Boolean);
  const namesCountry = (count: number): boolean =>
    count < words.length - 1 && countryCode(words.slice(-count).join(' ')) !== undefined;
  const countryWords = DUTCH_ENDING.test(value) ? undefined : [4, 3, 2, 1].find(namesCountry);
  const kept = words.slice(0, words.length - (countryWords ?? 0));
  // What is left once the country has gone, with the commas that show where the street ends.
  const rest = value.slice(0, value.lastIndexOf(words[kept.length] ?? ''));
  return isStreetAlone(rest) ? undefined : foldAddress(kept.join(' '));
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
