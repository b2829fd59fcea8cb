import { CHAIN_CODES } from '../chain/findings.js';
import type { Codes, OrderValidator } from '../chain/order-validator.js';
import { didYouMean, nearestName, pointerTo, type Fault } from '../domain/fault.js';
import { SEVERITIES } from '../domain/finding.js';
import type { LinkPolicy } from '../domain/policy.js';
import { isObject } from '../http/validation/members.js';
import { handlerOf } from './links.js';

export function declaredCodes(handlers: readonly OrderValidator[]): Codes {
  return Object.assign({}, ...handlers.map(({ codes }) => codes), CHAIN_CODES) as Codes;
}

/** A JSON Schema for each code whose severity a policy can set. */
export function severitySchemas(handlers: readonly OrderValidator[]): Record<string, object> {
  return Object.fromEntries(
    Object.entries(declaredCodes(handlers))
      .filter(([, { fixed }]) => !fixed)
      .map(([code, { severity, description }]) => [
        code,
        { enum: SEVERITIES, default: severity, description },
      ]),
  );
}

/** Finds the codes in `severities` that nothing reports, or whose severity is fixed. */
export function checkSeverities(
  severities: unknown,
  handlers: readonly OrderValidator[],
  chain: (LinkPolicy | undefined)[],
): Fault[] {
  const declared = declaredCodes(handlers);
  const brought = chain.flatMap(
    (link) => handlerOf(link, handlers)?.codesFrom?.(link?.options) ?? [],
  );
  const known = [...Object.keys(declared), ...brought];
  const family = (code: string): string | undefined => code.split('.', 1)[0];
  // With `*` a handler says that it may report any code outside the declared families. A link
  // that could not be read has its own fault, and may bring any of them too.
  const takesAny = brought.includes('*') || chain.includes(undefined);
  const isOpen = (code: string): boolean =>
    takesAny && !Object.keys(declared).some((other) => family(other) === family(code));

  return Object.entries(isObject(severities) ? severities : {}).flatMap(([code, severity]) => {
    const pointer = pointerTo(['severities', code]);
    if (declared[code]?.fixed && declared[code].severity !== severity) {
      return [{ pointer, detail: `The severity of ${code} cannot be changed.` }];
    }
    if (known.includes(code) || isOpen(code)) return [];
    const suggestion = nearestName(code, known);
    return [
      { pointer, detail: `No handler reports this code.${didYouMean(suggestion)}`, suggestion },
    ];
  });
}
