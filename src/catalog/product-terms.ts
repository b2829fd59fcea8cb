import { UnreadableInput } from '../domain/fault.js';
import { formatAmount, toMicros, toQuantity, type Amount } from '../domain/money.js';
import type { SpecialPrice } from '../domain/product.js';
import { periodOf } from '../http/period.dto.js';
import type { PutProductDto } from './product.dto.js';
import type { ProductRecord } from './product.entity.js';
import type { SpecialPriceRequestDto } from './special-price.dto.js';

type Prices = Record<string, Amount>;

export const LIMITS = ['qtyStep', 'minQty', 'maxQty', 'maxPerCustomer'] as const;

type Terms = Pick<ProductRecord, (typeof LIMITS)[number] | 'specialPrices'>;

export const NO_TERMS: Terms = {
  qtyStep: null,
  minQty: null,
  maxQty: null,
  maxPerCustomer: null,
  specialPrices: null,
};

/** Changes the terms that are given. `null` removes one. */
export function withTerms(current: Terms, given: Pick<PutProductDto, keyof Terms>): Terms {
  const terms = { ...NO_TERMS, specialPrices: current.specialPrices };
  for (const name of LIMITS) {
    const limit = given[name] === undefined ? current[name] : given[name];
    terms[name] = limit && toQuantity(limit);
  }
  if (given.specialPrices !== undefined) {
    terms.specialPrices = given.specialPrices?.length
      ? given.specialPrices.map(specialPriceOf)
      : null;
  }
  assertOrderable(terms, given);
  return terms;
}

/** Limits that contradict each other would refuse every order. */
function assertOrderable(terms: Terms, given: Pick<PutProductDto, keyof Terms>): void {
  const step = toMicros(terms.qtyStep ?? 1);
  const least = ((toMicros(terms.minQty ?? terms.qtyStep ?? 1) + step - 1n) / step) * step;
  for (const name of ['maxQty', 'maxPerCustomer'] as const) {
    if (terms[name] === null || toMicros(terms[name]) >= least) continue;
    const culprit = [name, 'minQty', 'qtyStep'].find((member) => member in given);
    if (!culprit) continue;
    const detail = `No quantity could be ordered: minQty and qtyStep ask for more than ${name}.`;
    throw new UnreadableInput([{ pointer: `#/${culprit}`, detail }]);
  }
}

/** Changes only the currencies that are named. `null` removes a price. */
export function withPrices(current: Prices, given: PutProductDto['prices']): Prices {
  const prices = { ...current };
  for (const [code, price] of Object.entries(given ?? {})) {
    const currency = code.toUpperCase();
    if (price === null) delete prices[currency];
    else prices[currency] = formatAmount(toMicros(price), currency);
  }
  return prices;
}

/** A special price as it is stored. A date as `until` takes in that whole day. */
export function specialPriceOf(given: SpecialPriceRequestDto): SpecialPrice {
  const currency = given.currency.trim().toUpperCase();
  const { from, to } = periodOf({ from: given.from ?? undefined, to: given.until ?? undefined });
  return {
    currency,
    amount: formatAmount(toMicros(given.amount), currency),
    minQty: given.minQty == null ? undefined : toQuantity(given.minQty),
    group: given.group?.trim() || undefined,
    from: from?.toISOString(),
    until: to?.toISOString(),
  };
}
