import { publicCodes } from '../../chain/order-validator.js';

export const INVENTORY_CODES = publicCodes({
  'inventory.no_items': { severity: 'reject', fixed: true, description: 'The order has no lines.' },
  'inventory.invalid_quantity': {
    severity: 'reject',
    fixed: true,
    description: "A quantity is not above 0, or not a multiple of the product's `qtyStep`.",
  },
  'inventory.max_quantity': {
    severity: 'reject',
    description: "A product's lines add up to more than its `maxQty`, or else `maxQuantity`.",
  },
  'inventory.min_quantity': {
    severity: 'reject',
    description: "A product's lines add up to less than its `minQty`.",
  },
  'inventory.customer_limit': {
    severity: 'reject',
    description:
      "With the customer's other orders, this is more than the product's `maxPerCustomer`.",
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
    description:
      "The product has prices, and the line's is neither the list price nor a special one that applies.",
  },
});
