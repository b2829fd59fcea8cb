import type { BinaryOperator } from '@marcbachmann/cel-js';
import { isOperator, onDoubles, onInts, type Numeric } from './arithmetic.js';
import type { Budget } from './budget.js';
import {
  ABSENT,
  applying,
  commonType,
  elementOf,
  expectBool,
  isNumeric,
  type Expression,
} from './expression.js';
import { InvalidCondition } from './invalid-condition.js';
import { member } from './members.js';
import { inTerritory } from './places.js';

type Pair<Value> = [Value, Value];

const ORDERINGS: Partial<Record<BinaryOperator, (operands: Pair<number | string>) => boolean>> = {
  '<': ([a, b]) => a < b,
  '<=': ([a, b]) => a <= b,
  '>': ([a, b]) => a > b,
  '>=': ([a, b]) => a >= b,
};

export function binary(op: BinaryOperator, left: Expression, right: Expression): Expression {
  const compiled =
    op === 'in'
      ? (inTerritory(op, left, right) ?? membership(left, right))
      : (inTerritory(op, left, right) ??
        inTerritory(op, right, left) ??
        onLikeTypes(op, left, right));
  if (compiled) return compiled;
  throw new InvalidCondition(`"${op}" does not work on ${left.type} and ${right.type}.`);
}

/** Either side can decide alone, so `unknown || true` is true. */
export function logical(op: '&&' | '||', left: Expression, right: Expression): Expression {
  for (const side of [left, right]) expectBool(side, `Each side of "${op}"`);
  const decisive = op === '||';
  return {
    type: 'bool',
    run: (frame) => {
      const first = left.run(frame);
      if (first === decisive) return first;
      const second = right.run(frame);
      return second === decisive || first === !decisive ? second : first;
    },
  };
}

export function indexed(owner: Expression, key: Expression): Expression {
  if (typeof key.constant === 'string') return member(owner, key.constant);
  const type = elementOf(key.type === 'string' ? 'map' : 'list', owner.type);
  if (!type || (key.type !== 'string' && key.type !== 'int')) {
    throw new InvalidCondition(`Type ${owner.type} cannot be indexed by ${key.type}.`);
  }
  return applying(type, [owner, key], ([from, at]: [Record<string, unknown>, string], budget) =>
    holds(from, at, budget) ? from[at] : ABSENT,
  );
}

/** What it costs to copy or compare a value that may be a string. */
export function stepsToScan(value: unknown): number {
  return typeof value === 'string' ? value.length >> 4 : 0;
}

function onLikeTypes(op: BinaryOperator, ...operands: Pair<Expression>): Expression | undefined {
  const type = commonType(operands[0].type, operands[1].type);
  if (!type) return undefined;
  if (op === '==' || op === '!=') {
    const wanted = op === '==';
    return applying(
      'bool',
      operands,
      ([a, b]: Pair<unknown>, budget) => equal(a, b, budget) === wanted,
    );
  }
  const compare = ORDERINGS[op];
  if (compare && (isNumeric(type) || type === 'string')) {
    return applying('bool', operands, (values: Pair<number | string>, budget) => {
      budget.spend(stepsToScan(values[0]));
      return compare(values);
    });
  }
  if (isOperator(op) && type === 'int') {
    return applying(type, operands, ([a, b]: Pair<Numeric>) => onInts(op, a, b));
  }
  if (isOperator(op) && type === 'double' && op !== '%') {
    return applying(type, operands, ([a, b]: Pair<Numeric>) => onDoubles(op, Number(a), Number(b)));
  }
  if (op === '+' && (type === 'string' || elementOf('list', type))) {
    return applying(type, operands, ([a, b]: Pair<string & unknown[]>, budget) => {
      budget.spend(4 + (a.length + b.length) / (type === 'string' ? 8 : 1));
      return a.concat(b);
    });
  }
  return undefined;
}

function membership(item: Expression, within: Expression): Expression | undefined {
  if (elementOf('map', within.type) && item.type === 'string') {
    return applying('bool', [within, item], ([map, key]: [object, string], budget) =>
      holds(map, key, budget),
    );
  }
  const element = elementOf('list', within.type);
  if (!element || !commonType(item.type, element)) return undefined;
  if (within.constant && (element === 'string' || isNumeric(element))) {
    const values = new Set(within.constant as unknown[]);
    return applying('bool', [item], ([value]: [unknown], budget) => {
      budget.spend(stepsToScan(value));
      return values.has(value);
    });
  }
  return applying('bool', [item, within], ([value, list]: [unknown, unknown[]], budget) =>
    list.some((other) => equal(value, other, budget)),
  );
}

function holds(owner: object, key: string | number, budget: Budget): boolean {
  budget.spend(4 + 2 * stepsToScan(key));
  return Object.hasOwn(owner, key);
}

function equal(a: unknown, b: unknown, budget: Budget): boolean {
  budget.spend(1 + stepsToScan(a));
  if ((typeof a === 'bigint') !== (typeof b === 'bigint')) return Number(a) === Number(b);
  if (typeof a !== 'object' || typeof b !== 'object' || a === b) return a === b;
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((value, index) => equal(value, b[index], budget));
  }
  const [left, right] = [a, b] as Pair<Record<string, unknown>>;
  const [keys, { length }] = [Object.keys(left), Object.keys(right)];
  budget.spend(4 * (keys.length + length));
  return keys.length === length && keys.every((key) => equal(left[key], right[key], budget));
}
