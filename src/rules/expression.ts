import type { ASTNode } from '@marcbachmann/cel-js';
import type { Budget } from './budget.js';
import { InvalidCondition } from './invalid-condition.js';

/** A scalar, an object of the order, `list<T>`, or `map<T>`, whose keys are strings. */
export type Type = string;

/** The elements of an empty list or map, which fit any type. */
export const NOTHING: Type = 'nothing';

/** A piece of a condition that has been type-checked and is ready to run. */
export interface Expression {
  type: Type;
  run: (frame: Frame) => unknown;
  /** The value, if it is the same for every order. */
  constant?: unknown;
  /** The member or function that gives the value, as `Address.country` or `size()`. */
  origin?: string;
  /** What a member is a member of. */
  owner?: Expression;
}

/** Each node of a condition with what it was compiled to, innermost first. */
export type Parts = Map<ASTNode, Expression>;

/** One run of a condition. */
export interface Frame {
  variables: unknown[];
  budget: Budget;
}

/** What a node is compiled in. */
export interface Scope {
  /** Outermost first; a variable's index here is its index in the frame. */
  variables: readonly { name: string; type: Type }[];
  /** What the expressions compiled so far cost a run, apart from what they charge themselves. */
  tally: { steps: number };
  parts: Parts;
  compile: (node: ASTNode, scope: Scope) => Expression;
}

/** Stands in for a value that cannot be had. It spreads, unless `&&`, `||` or the like decide without it. */
export class Unknown {
  constructor(readonly failure?: string) {}
}

export const ABSENT = new Unknown();

export function constant(type: Type, value: unknown): Expression {
  return { type, constant: value, run: () => value };
}

/** An expression that is unknown if any of its operands is. */
export function applying(
  type: Type,
  operands: readonly Expression[],
  apply: (values: never, budget: Budget) => unknown,
): Expression {
  const run = (frame: Frame): unknown => {
    const values = new Array<unknown>(operands.length);
    for (let index = 0; index < operands.length; index++) {
      const value = operands[index]!.run(frame);
      if (value instanceof Unknown) return value;
      values[index] = value;
    }
    return apply(values as never, frame.budget);
  };
  return { type, run };
}

export function isNumeric(type: Type | undefined): boolean {
  return type === 'int' || type === 'double';
}

export function elementOf(kind: 'list' | 'map', type: Type): Type | undefined {
  return type.startsWith(`${kind}<`) ? type.slice(kind.length + 1, -1) : undefined;
}

/** The type that holds both, if there is one. An int fits wherever a double does. */
export function commonType(a: Type, b: Type): Type | undefined {
  if (a === b || b === NOTHING) return a;
  if (a === NOTHING) return b;
  if (isNumeric(a) && isNumeric(b)) return 'double';
  for (const kind of ['list', 'map'] as const) {
    const [left, right] = [elementOf(kind, a), elementOf(kind, b)];
    const element = left && right && commonType(left, right);
    if (element) return `${kind}<${element}>`;
  }
  return undefined;
}

export function typeOfAll(expressions: readonly Expression[], what: string): Type {
  return expressions.reduce((all, { type }) => {
    const common = commonType(all, type);
    if (!common) throw new InvalidCondition(`${what} must be of one type, not ${all} and ${type}.`);
    return common;
  }, NOTHING);
}

export function expectBool(expression: Expression, what: string): Expression {
  if (expression.type === 'bool') return expression;
  throw new InvalidCondition(`${what} must be true or false, but is of type ${expression.type}.`);
}
