import { publicCodes } from '../../chain/order-validator.js';

export const INVENTORY_CODES = publicCodes({
  'inventory.no_items': { severity: 'reject', fixed: true, description: 'The order has no lines.' },
  'inventory.invalid_quantity': {
    severity: 'reject',
    fixed: true,
    description: 'A quantity is not a whole number above 0.',
  },
  'inventory.max_quantity': {
    severity: 'reject',
    description: "A product's lines add up to more than `maxQuantity`.",
  },
  'inventory.insufficient_stock': {
    severity: 'reject',
    fixed: true,
    description: "A product's lines add up to more than is available.",
  },
  'inventory.unknown_product': {
    severity: 'reject',
    description: 'No product has this SKU or name.',
  },
  'inventory.ambiguous_product': {
    severity: 'reject',
    fixed: true,
    description: 'Several products have this name.',
  },
  'inventory.discontinued': { severity: 'reject', description: 'The product is not active.' },
  'inventory.price_mismatch': {
    severity: 'reject',
    description: "The product has prices, and the line's is not the one for this currency.",
  },
});
