import type { Facts, ListMatch, VelocityLimit } from '../../domain/facts.js';
import type { Issue } from '../../domain/finding.js';
import type { FraudOptions } from './fraud.options.js';

const KINDS: Record<
  ListMatch['kind'] | 'reference',
  { one: string; many: string; pointer: string }
> = {
  ip: { one: 'IP address', many: 'IP addresses', pointer: '#/customer/ip' },
  email: { one: 'e-mail address', many: 'e-mail addresses', pointer: '#/customer/email' },
  emailDomain: { one: 'e-mail domain', many: 'e-mail domains', pointer: '#/customer/email' },
  card: { one: 'card', many: 'cards', pointer: '#/payment' },
  device: { one: 'device', many: 'devices', pointer: '#/customer/deviceId' },
  customer: { one: 'customer', many: 'customers', pointer: '#/customer/id' },
  address: { one: 'address', many: 'addresses', pointer: '#/shippingAddress' },
  reference: { one: 'cart', many: 'carts', pointer: '#/reference' },
};

export async function checkVelocity(
  rules: FraudOptions['velocity'],
  facts: Facts,
): Promise<Issue[]> {
  const exceeded = await Promise.all(rules.map((rule) => facts.exceeds(rule)));
  return rules
    .filter((_rule, index) => exceeded[index])
    .map((rule) => ({
      code: 'fraud.velocity',
      pointer: KINDS[rule.by].pointer,
      detail: `${excessOf(rule)} with this ${KINDS[rule.by].one} within ${rule.window}.`,
      severity: rule.severity,
    }));
}

function excessOf({ distinct, of, max }: VelocityLimit): string {
  const many = distinct && KINDS[distinct].many;
  if (of !== 'declines') return `More than ${max} ${many ?? 'attempts'}`;
  return `${max} or more ${many ? `declined ${many}` : 'declines'}`;
}

export function checkBlocks(listed: readonly ListMatch[]): Issue[] {
  const kinds = new Set(listed.filter(({ list }) => list === 'block').map(({ kind }) => kind));
  return [...kinds].map((kind) => ({
    code: 'fraud.blocklisted',
    pointer: KINDS[kind].pointer,
    detail: `This ${KINDS[kind].one} is blocked.`,
  }));
}
