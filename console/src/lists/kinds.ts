import type { ListEntry } from '../api/types';

export type Kind = ListEntry['kind'];

export const KINDS: Record<Kind, { caption: string; noun: string; example: string }> = {
  email: { caption: 'E-mail', noun: 'e-mail', example: 'buyer@example.com' },
  emailDomain: { caption: 'E-mail domain', noun: 'e-mail domain', example: 'example.com' },
  ip: { caption: 'IP', noun: 'IP', example: '203.0.113.7 or 203.0.113.0/24' },
  card: { caption: 'Card', noun: 'card', example: 'A fingerprint, never the card number' },
  device: { caption: 'Device', noun: 'device', example: 'A device id' },
  customer: { caption: 'Account', noun: 'account', example: 'A customer id' },
  address: { caption: 'Address', noun: 'address', example: '12 Harbor St, Portland 04101, US' },
};
