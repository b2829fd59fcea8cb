import ipaddr from 'ipaddr.js';
import { isIP } from 'node:net';
import { domainToASCII } from 'node:url';
import { isPrintableAscii } from './address/text.js';
import { isLocalIp, parseIp } from './ip.js';
import type { Address, Order, Payment } from './order.js';

export const KEY_KINDS = ['ip', 'email', 'card', 'device', 'customer', 'address'] as const;
export type KeyKind = (typeof KEY_KINDS)[number];

/** Who and what an order came from, spelt so that trivial variations are the same key. */
export interface OrderKeys extends Partial<Record<KeyKind, string>> {
  /** The digits of a card whose key is its fingerprint. */
  cardDigits?: string;
  reference?: string;
}

// Keys are indexed, and an index entry has a size limit.
const MAX_KEY_LENGTH = 255;

export function keysOf(order: Order): OrderKeys {
  const { customer = {}, payment = {}, shippingAddress } = order;
  const digits = cardDigitsOf(payment);
  return {
    ip: customer.ip && !isLocalIp(customer.ip) ? ipKey(customer.ip) : undefined,
    email: customer.email && emailKey(customer.email),
    card: payment.fingerprint ?? digits,
    cardDigits: payment.fingerprint && digits,
    reference: order.reference,
    device: customer.deviceId,
    customer: customer.id,
    address: shippingAddress && addressKey(shippingAddress),
  };
}

/** Six and four, since one checkout sends a card's bin with eight digits and another with six. */
export function cardDigitsOf({ bin, last4 }: Pick<Payment, 'bin' | 'last4'>): string | undefined {
  return bin && last4 && bin.slice(0, 6) + last4;
}

export function isCardDigits(key: string): boolean {
  return /^\d{10}$/.test(key);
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
