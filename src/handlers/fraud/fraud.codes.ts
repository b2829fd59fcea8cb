import type { Codes } from '../../chain/order-validator.js';

export const FRAUD_CODES: Codes = {
  'fraud.high_amount': { severity: 'review', description: 'The total is above `maxAmount`.' },
  'fraud.blocked_country': {
    severity: 'reject',
    description: 'The shipping or billing country is among `blockedCountries`.',
  },
  'fraud.duplicate_items': {
    severity: 'review',
    description: 'One product is on several lines that are alike in name, discount and options.',
  },
  'fraud.velocity': { severity: 'review', description: 'A `velocity` rule is exceeded.' },
  'fraud.blocklisted': { severity: 'reject', description: 'The order matches a block entry.' },
  'fraud.disposable_email': {
    severity: 'warn',
    description: 'The e-mail address is at a throwaway service.',
  },
  'fraud.ip_unreadable': { severity: 'warn', description: '`customer.ip` holds no IP address.' },
  'fraud.country_mismatch': {
    severity: 'warn',
    description: 'The billing and shipping countries differ.',
  },
};
