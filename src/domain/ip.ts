import ipaddr from 'ipaddr.js';
import { isIP } from 'node:net';

// Loopback, private and link-local, then "this host" and the range that cloud proxies share.
const LOCAL_V4 =
  /^(127|10|192\.168|172\.(1[6-9]|2\d|3[01])|169\.254|0|100\.(6[4-9]|[7-9]\d|1[01]\d|12[0-7]))\./;
const LOCAL_V6 = ['loopback', 'uniqueLocal', 'linkLocal', 'unspecified'];

const WITH_PORT = /^\[(.+)\](?::\d{1,5})?$|^((?:::ffff:)?[\d.]+):\d{1,5}$/i;
const MAX_HOPS = 50;

/** Reads an address without its zone, an IPv4-mapped one as IPv4. */
export function parseIp(text: string): ipaddr.IPv4 | ipaddr.IPv6 | undefined {
  return isIP(text) ? ipaddr.process(text.replace(/%.*/, '')) : undefined;
}

/** Whether it is a proxy's or an office's own, and so may stand for any number of shoppers. */
export function isLocalIp(address: string): boolean {
  if (!address.includes(':')) return LOCAL_V4.test(address);
  const ip = parseIp(address);
  if (ip instanceof ipaddr.IPv6) return LOCAL_V6.includes(ip.range());
  return LOCAL_V4.test(String(ip));
}

/** The shopper's address, out of one with a port or brackets, or out of a proxy's list. */
export function readIp(text: string): string | undefined {
  if (isIP(text) === 4) return text;
  const addresses = text
    .split(',', MAX_HOPS)
    .map((hop) => hop.trim().replace(WITH_PORT, '$1$2'))
    .filter((hop) => hop.length <= 255 && isIP(hop));
  return addresses.find((address) => !isLocalIp(address)) ?? addresses[0];
}
