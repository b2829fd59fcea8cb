import type { BinaryOperator } from '@marcbachmann/cel-js';
import { isTerritory, placesOf } from '../domain/address/territory.js';
import type { Address } from '../domain/order.js';
import { applying, type Expression } from './expression.js';

const STEPS = 30;

/** Whether this compares a country with written-out codes, among them a territory's. */
export function asksForTerritory({ origin }: Expression, { constant }: Expression): boolean {
  return origin === 'Address.country' && [constant].flat().some(isTerritory);
}

/** Compiles `country == 'PR'` and its like, so that it also holds for the US with the region PR. */
export function inTerritory(
  op: BinaryOperator,
  country: Expression,
  written: Expression,
): Expression | undefined {
  const fits =
    op === 'in'
      ? written.type !== 'string'
      : written.type === 'string' && (op === '==' || op === '!=');
  if (!fits || !country.owner || !asksForTerritory(country, written)) return undefined;
  const codes = new Set([written.constant].flat());
  return applying('bool', [country, country.owner], ([, address]: [string, Address], budget) => {
    budget.spend(STEPS);
    return placesOf(address).some((code) => codes.has(code)) !== (op === '!=');
  });
}
