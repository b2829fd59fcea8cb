import { toMicros } from '../../domain/money.js';
import type { Occasion } from '../../domain/occasion.js';
import type { Order, OrderLine } from '../../domain/order.js';
import { Problem } from '../../domain/problem.js';
import { productKey, unitsOf, withSkus } from '../../domain/product.js';
import { sumOfUnits } from '../../domain/units.js';
import { hasShipped, isAdvisory as wasAdvisory, revisionOf } from '../order-state.js';
import type { OrderRecord } from '../order.entity.js';
import { judgedAgain, standingOf } from './judged-again.js';
import { SETTLED_IF_ADVISORY } from './new-order.js';
import type { Sent, Setting, Submission } from './submission.js';

// Every revision is kept with the order, so their number bounds its size.
const MAX_REVISIONS = 500;

/** New content for a live order: a retry, or an edit. If it is rejected, the order stands. */
export function replacement(before: OrderRecord, sent: Sent, setting: Setting): Submission {
  const { order, currencyAssumed, isAdvisory } = sent;
  assertReplaceable(before, order);
  const standing = standingOf(before);
  // Nobody agreed to an advisory order's prices: it was stored whatever they were.
  const agreed = wasAdvisory(before) ? [] : agreedPrices(before.content, order);
  return {
    order,
    currencyAssumed,
    isAdvisory,
    before,
    standing,
    occasion: {
      kind: 'replacement',
      settled: isAdvisory ? [...agreed, ...SETTLED_IF_ADVISORY] : agreed,
    },
    claims: [],
    effectOf: (decision, reading) => {
      if (decision.outcome === 'rejected' && !isAdvisory) return undefined;
      const { catalog } = reading.facts;
      const [content, units] = [withSkus(order, catalog), unitsOf(order.items, catalog)];
      const judged = { content, reservations: units, isAdvisory, decision, reading };
      return {
        units,
        stock: sumOfUnits(isAdvisory ? [] : units, standing.reserved),
        order: (at) => judgedAgain(before, { action: 'replace', ...judged }, setting, at),
      };
    },
  };
}

function assertReplaceable(before: OrderRecord, { payWithin }: Order): void {
  const reason =
    (hasShipped(before) && 'has shipped, in whole or in part') ||
    (payWithin && before.paymentStatus === 'paid' && 'is paid') ||
    (revisionOf(before) >= MAX_REVISIONS && `has had ${MAX_REVISIONS} revisions`);
  if (!reason) return;
  throw new Problem('duplicate-reference', `The order with this reference ${reason}.`, {
    orderId: before.id,
    orderStatus: before.status,
  });
}

/** The prices of the lines that are as they were: the same product, quantity and price. */
function agreedPrices(before: Order, { items, currency }: Order): Required<Occasion>['settled'] {
  if (currency !== before.currency) return [];
  const termsOf = ({ price, qty }: OrderLine, kind: string, label = ''): string =>
    `${toMicros(price)} ${qty} ${kind} ${productKey(label)}`;
  const unused = new Set(before.items);
  const byTerms = new Map<string, OrderLine[]>();
  for (const line of before.items) {
    for (const terms of [termsOf(line, 'sku', line.sku), termsOf(line, 'name', line.name)])
      if (!byTerms.get(terms)?.push(line)) byTerms.set(terms, [line]);
  }
  return items.flatMap((line, index) => {
    const { sku, name } = line;
    const alike = byTerms.get(sku ? termsOf(line, 'sku', sku) : termsOf(line, 'name', name));
    // Each earlier line vouches for one line only.
    const isAgreed = alike?.some((earlier) => unused.delete(earlier));
    return isAgreed ? { code: 'inventory.price_mismatch', pointer: `#/items/${index}/price` } : [];
  });
}
