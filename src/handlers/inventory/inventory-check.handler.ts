import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import {
  OrderValidator,
  type CheckContext,
  type OrderContext,
} from '../../chain/order-validator.js';
import type { Issue } from '../../domain/finding.js';
import { formatAmount, toMicros } from '../../domain/money.js';
import type { Order, OrderLine } from '../../domain/order.js';
import {
  availableOf,
  canSupply,
  demandsOf,
  isValidQuantity,
  type Product,
} from '../../domain/product.js';
import { INVENTORY_CODES } from './inventory.codes.js';

const options = z.strictObject({
  maxQuantity: z
    .int()
    .positive()
    .nullable()
    .default(100)
    .describe('The most units of one product in an order; null for no limit.'),
});
type Options = z.infer<typeof options>;

/** Is each line a product that is on sale, at this price, and in stock? */
@Injectable()
export class InventoryCheckHandler extends OrderValidator<Options> {
  readonly name = 'InventoryCheck';
  readonly codes = INVENTORY_CODES;
  override readonly options = options;

  override checkAlways({ items }: Order, { facts: { catalog } }: OrderContext): Issue[] {
    if (items.length === 0) {
      return [
        { code: 'inventory.no_items', pointer: '#/items', detail: 'The order has no items.' },
      ];
    }
    const issues: Issue[] = [];
    items.forEach((line, index) => {
      if (!isValidQuantity(line.qty)) {
        const detail = `A quantity is a whole number above 0, not ${line.qty}.`;
        issues.push({ code: 'inventory.invalid_quantity', pointer: at(index, 'qty'), detail });
      }
      if (catalog && catalog.match(line).length > 1) {
        const detail = `Several products are named "${line.name}". Send the SKU.`;
        issues.push({ code: 'inventory.ambiguous_product', pointer: at(index, 'name'), detail });
      }
    });
    for (const { product, label, qty, lineIndexes } of demandsOf(items, catalog)) {
      if (!product || qty === 0 || canSupply(product, qty)) continue;
      const available = Math.max(0, availableOf(product) ?? 0);
      issues.push({
        code: 'inventory.insufficient_stock',
        pointer: at(lineIndexes[0], 'qty'),
        detail: `Not enough of "${label}" in stock: ${qty} ordered, ${available} available.`,
      });
    }
    return issues;
  }

  check({ items, currency }: Order, { facts, options }: CheckContext<Options>): Issue[] {
    const { catalog } = facts;
    const issues = catalog
      ? items.flatMap((line, index) => checkLine(line, index, catalog.match(line), currency))
      : [];
    for (const { label, qty, lineIndexes } of demandsOf(items, catalog)) {
      if (options.maxQuantity === null || qty <= options.maxQuantity) continue;
      issues.push({
        code: 'inventory.max_quantity',
        pointer: at(lineIndexes[0], 'qty'),
        detail: `At most ${options.maxQuantity} of "${label}" can be ordered, not ${qty}.`,
      });
    }
    return issues;
  }
}

function checkLine(
  line: OrderLine,
  index: number,
  [product, namesake]: readonly Product[],
  currency: string,
): Issue[] {
  if (namesake) return [];
  const label = line.sku ?? line.name;
  const pointer = at(index, line.sku === undefined ? 'name' : 'sku');
  if (!product) {
    const detail = `"${label}" is not in the catalogue.`;
    return [{ code: 'inventory.unknown_product', pointer, detail }];
  }
  const issues: Issue[] = [];
  if (!product.active) {
    issues.push({ code: 'inventory.discontinued', pointer, detail: `"${label}" is discontinued.` });
  }
  const price = product.prices[currency];
  const mismatch = { code: 'inventory.price_mismatch', pointer: at(index, 'price') };
  if (typeof price !== 'string') {
    const detail = `"${label}" has no price in ${currency}.`;
    if (Object.keys(product.prices).length > 0) issues.push({ ...mismatch, detail });
  } else if (price !== line.price && toMicros(price) !== toMicros(line.price)) {
    const suggestion = formatAmount(toMicros(price), currency);
    const detail = `"${label}" costs ${suggestion} ${currency}, not ${line.price}.`;
    issues.push({ ...mismatch, detail, suggestion });
  }
  return issues;
}

function at(lineIndex: number | undefined, member: keyof OrderLine): string {
  return `#/items/${lineIndex}/${member}`;
}
