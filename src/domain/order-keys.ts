import ipaddr from 'ipaddr.js';
import { isIP } from 'node:net';
import { domainToASCII } from 'node:url';
import { isPrintableAscii } from './address/text.js';
import { isLocalIp, parseIp } from './ip.js';
import type { Address, Order } from './order.js';

export const KEY_KINDS = ['ip', 'email', 'card', 'device', 'customer', 'address'] as const;
export type KeyKind = (typeof KEY_KINDS)[number];

/** Who and what an order came from, spelt so that trivial variations are the same key. */
export type OrderKeys = Partial<Record<KeyKind, string>>;

// Keys are indexed, and an index entry has a size limit.
const MAX_KEY_LENGTH = 255;

export function keysOf(order: Order): OrderKeys {
  const { customer = {}, payment = {}, shippingAddress } = order;
  const cardDigits = payment.bin && payment.last4 && `${payment.bin}${payment.last4}`;
  return {
    ip: customer.ip && !isLocalIp(customer.ip) ? ipKey(customer.ip) : undefined,
    email: customer.email && emailKey(customer.email),
    card: payment.fingerprint ?? cardDigits,
    device: customer.deviceId,
    customer: customer.id,
    address: shippingAddress && addressKey(shippingAddress),
  };
}

/** One subscriber is given a whole IPv6 /64, so that is one key. */
export function ipKey(text: string): string | undefined {
  if (isIP(text) === 4) return text;
  const ip = parseIp(text);
  if (!(ip instanceof ipaddr.IPv6)) return ip?.toString();
  return `${new ipaddr.IPv6([...ip.parts.slice(0, 4), 0, 0, 0, 0]).toString()}/64`;
}

/** Drops case and `+tags`, and the dots that Gmail ignores. */
export function emailKey(email: string): string {
  const at = email.lastIndexOf('@');
  if (at < 1) return email.toLowerCase();
  const mailbox = email
    .slice(0, at)
    .toLowerCase()
    .replace(/(?!^)\+.*/s, '');
  const domain = domainKey(email.slice(at + 1));
  const isGmail = domain === 'gmail.com' || domain === 'googlemail.com';
  return clip(isGmail ? `${mailbox.replaceAll('.', '')}@gmail.com` : `${mailbox}@${domain}`);
}

/** Takes a masked card number, however it is grouped, for its bin and last4. */
export function cardKey(value: string): string {
  const [, bin, last4] = /^(\d{6}|\d{8})[*x•+:.]*(\d{4})$/i.exec(value.replace(/[\s-]/g, '')) ?? [];
  return bin ? bin + last4 : value;
}

export function domainKey(domain: string): string {
  const lowered = domain.toLowerCase().replace(/\.$/, '');
  return /^[a-z0-9.-]*$/.test(lowered) ? lowered : domainToASCII(lowered) || lowered;
}

/** An e-mail address's domain and each domain above it. */
export function domainsOf(email: string): string[] {
  const labels = domainKey(email.slice(email.lastIndexOf('@') + 1)).split('.');
  return labels.map((_, index) => labels.slice(index).join('.'));
}

/** The door, without the members that can vary freely and still reach it. */
function addressKey({ street, street2, city, zip, country }: Address): string | undefined {
  const area = country === 'US' ? zip?.slice(0, 5) : zip;
  return street && (foldAddress([street, street2, area ?? city, country].join(' ')) || undefined);
}

/** Letters and digits alone, without case or accents. */
export function foldAddress(text: string): string {
  if (isPrintableAscii(text)) return clip(text.toLowerCase().replace(/[^a-z0-9]+/g, ''));
  return clip(
    text
      .normalize('NFKD')
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]+/gu, ''),
  );
}

function clip(key: string): string {
  return key.length > MAX_KEY_LENGTH ? key.slice(0, MAX_KEY_LENGTH).toWellFormed() : key;
}
