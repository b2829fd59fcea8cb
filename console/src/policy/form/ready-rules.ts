import type { Test } from './condition';

export interface ReadyRule {
  /** Its code, after `custom.`. */
  name: string;
  tests: Test[];
  severity: 'reject' | 'review';
  detail: string;
}

export const NEW_TEST: Test = { field: 'total', comparison: 'above', value: '' };

export const NEW_RULE: ReadyRule = {
  name: 'rule',
  tests: [NEW_TEST],
  severity: 'review',
  detail: "The order meets one of the shop's rules.",
};

/** Rules to start from, by caption. */
export const READY_RULES: Record<string, ReadyRule> = {
  'Large guest order': {
    name: 'large_guest_order',
    tests: [
      { field: 'total', comparison: 'above', value: '500' },
      { field: 'account', comparison: 'missing', value: '' },
    ],
    severity: 'review',
    detail: 'A large order without an account.',
  },
  'New account': {
    name: 'new_account',
    tests: [
      { field: 'accountAge', comparison: 'below', value: '2' },
      { field: 'total', comparison: 'above', value: '250' },
    ],
    severity: 'review',
    detail: 'A large order from a new account.',
  },
  'Limit for a method': {
    name: 'method_limit',
    tests: [
      { field: 'method', comparison: 'is', value: 'bank_transfer' },
      { field: 'total', comparison: 'above', value: '1000' },
    ],
    severity: 'reject',
    detail: 'The order is too large for this payment method.',
  },
  'Product not for export': {
    name: 'not_for_export',
    tests: [
      { field: 'sku', comparison: 'is', value: '' },
      { field: 'country', comparison: 'isNot', value: 'US' },
    ],
    severity: 'reject',
    detail: 'A product in the order cannot be shipped to this country.',
  },
};
