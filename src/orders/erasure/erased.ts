import { amountsOf } from '../../domain/amounts.js';
import type { Finding } from '../../domain/finding.js';
import type { Address, Order } from '../../domain/order.js';
import type { RecordedFacts } from '../../domain/facts.js';
import type { Verdict } from '../../domain/verdict.js';

// Each names what stays, so a member that is added later is erased unless someone decides otherwise.

const ERASED = 'Erased.';

export function erasedOrder(order: Order): Order {
  const { reference, currency, taxIncluded, paymentMethod, payWithin, requiresShipping } = order;
  const items = order.items.map(({ sku, name, price, qty, discountAmount }) => ({
    sku,
    name,
    price,
    qty,
    discountAmount,
  }));
  const countryOf = (address?: Address): Address | undefined =>
    address?.country?.length === 2 ? { country: address.country } : undefined;
  return {
    ...{ reference, items, currency, ...amountsOf(order, currency) },
    ...{ taxIncluded, paymentMethod, payWithin, requiresShipping },
    shippingAddress: countryOf(order.shippingAddress),
    billingAddress: countryOf(order.billingAddress),
  };
}

/** A finding's words can quote a postcode or an address. Its code still says what was found. */
export function erasedVerdict(verdict: Verdict): Verdict {
  const erase = ({ code, severity, handlerName, pointer, public: isPublic }: Finding): Finding => ({
    code,
    severity,
    handlerName,
    pointer,
    detail: ERASED,
    public: isPublic,
  });
  return {
    ...verdict,
    errors: verdict.errors.map(erase),
    warnings: verdict.warnings.map(erase),
    results: verdict.results.map((result) => ({
      ...result,
      errors: result.errors.map(() => ERASED),
    })),
  };
}

export function erasedFacts({ now, occasion, products, velocity }: RecordedFacts): RecordedFacts {
  return { now, occasion, products, listed: [], velocity };
}
