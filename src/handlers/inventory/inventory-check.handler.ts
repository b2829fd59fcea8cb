import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import {
  OrderValidator,
  type CheckContext,
  type OrderContext,
} from '../../chain/order-validator.js';
import type { Issue } from '../../domain/finding.js';
import type { Order, OrderLine } from '../../domain/order.js';
import { demandsOf, isValidQuantity, type Catalog } from '../../domain/product.js';
import { INVENTORY_CODES } from './inventory.codes.js';
import { checkPrices } from './prices.js';
import { checkCustomerLimits, checkLimits, checkStock } from './quantities.js';

const options = z.strictObject({
  maxQuantity: z
    .int()
    .positive()
    .nullable()
    .default(100)
    .describe(
      'The most units of one product in an order, unless it has its own `maxQty`; null for no limit.',
    ),
  priceTolerance: z
    .int()
    .nonnegative()
    .default(0)
    .describe('How many minor units a unit price may be off by, for a shop that rounds each line.'),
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
      const [product, namesake] = catalog?.match(line) ?? [];
      const step = (!namesake && product?.qtyStep) || 1;
      if (!isValidQuantity(line.qty, step)) {
        const kind = step === 1 ? 'a whole number' : `a multiple of ${step}`;
        const detail = `A quantity is ${kind} above 0, not ${line.qty}.`;
        issues.push({ code: 'inventory.invalid_quantity', pointer: at(index, 'qty'), detail });
      }
      if (namesake) {
        const detail = `Several products are named "${line.name}". Send the SKU.`;
        issues.push({ code: 'inventory.ambiguous_product', pointer: at(index, 'name'), detail });
      }
    });
    return issues.concat(demandsOf(items, catalog).flatMap(checkStock));
  }

  check(order: Order, { facts, options }: CheckContext<Options>): Issue[] | Promise<Issue[]> {
    const { catalog, now } = facts;
    // A policy that was stored before this option existed lacks it.
    const { maxQuantity, priceTolerance = 0 } = options;
    const demands = demandsOf(order.items, catalog);
    const issues = [
      ...(catalog ? order.items.flatMap((line, index) => checkLine(line, index, catalog)) : []),
      ...demands.flatMap((demand) => checkPrices(order, demand, priceTolerance, now)),
      ...demands.flatMap((demand) => checkLimits(demand, maxQuantity)),
    ];
    if (!demands.some(({ product }) => product?.maxPerCustomer)) return issues;
    return facts
      .boughtBefore()
      .then((units) => [...issues, ...checkCustomerLimits(demands, units)]);
  }
}

function checkLine(line: OrderLine, index: number, catalog: Catalog): Issue[] {
  const [product, namesake] = catalog.match(line);
  if (namesake || product?.active) return [];
  const label = line.sku ?? line.name;
  const pointer = at(index, line.sku === undefined ? 'name' : 'sku');
  return product
    ? [{ code: 'inventory.discontinued', pointer, detail: `"${label}" is discontinued.` }]
    : [
        {
          code: 'inventory.unknown_product',
          pointer,
          detail: `"${label}" is not in the catalogue.`,
        },
      ];
}

function at(lineIndex: number, member: keyof OrderLine): string {
  return `#/items/${lineIndex}/${member}`;
}
