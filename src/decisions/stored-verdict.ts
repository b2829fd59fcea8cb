import type { ValueTransformer } from 'typeorm';
import type { Codes } from '../chain/order-validator.js';
import type { Finding } from '../domain/finding.js';
import type { Verdict } from '../domain/verdict.js';
import { ADDRESS_CODES } from '../handlers/address/address.codes.js';
import { INVENTORY_CODES } from '../handlers/inventory/inventory.codes.js';
import { PAYMENT_CODES } from '../handlers/payment/payment.codes.js';

// By handler, since a shop's own rule may have borrowed a built-in code.
const BUILT_IN = new Map<string, Codes>([
  ['InventoryCheck', INVENTORY_CODES],
  ['PaymentValidation', PAYMENT_CODES],
  ['AddressValidation', ADDRESS_CODES],
]);

function withPublic(finding: Finding): Finding {
  const declared = BUILT_IN.get(finding.handlerName)?.[finding.code];
  return { ...finding, public: finding.public ?? declared?.public ?? false };
}

/** For a verdict's column: findings that were stored without `public` are read with it. */
export const storedVerdict: ValueTransformer = {
  from: (verdict: Verdict | null) =>
    verdict && {
      ...verdict,
      errors: verdict.errors.map(withPublic),
      warnings: verdict.warnings.map(withPublic),
    },
  to: (verdict: unknown) => verdict,
};
