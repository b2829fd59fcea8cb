import type { Finding } from '../domain/finding.js';
import { isObject } from '../http/validation/members.js';

/** The members whose values many orders share, and that are nobody's personal data. */
const SHARED = /^#\/(currency|paymentMethod|\w+Address\/country)$/;

/** The currency, method, country or product that a finding is about, as the file spells it. */
export function valueBehind({ code, pointer }: Finding, body: unknown): string | undefined {
  const line = code.startsWith('inventory.') ? /^#\/items\/\d+/.exec(pointer)?.[0] : undefined;
  const pointers = line ? [`${line}/sku`, `${line}/name`] : SHARED.test(pointer) ? [pointer] : [];
  const value = pointers.map((each) => valueAt(body, each)).find(Boolean);
  return typeof value === 'string' || typeof value === 'number' ? String(value).trim() : undefined;
}

function valueAt(body: unknown, pointer: string): unknown {
  return pointer
    .split('/')
    .slice(1)
    .reduce<unknown>((holder, step) => {
      if (Array.isArray(holder)) return holder[Number(step)];
      return isObject(holder) ? holder[step] : undefined;
    }, body);
}
