import type { ASTNode } from '@marcbachmann/cel-js';
import {
  ABSENT,
  elementOf,
  expectBool,
  Unknown,
  type Expression,
  type Frame,
  type Scope,
  type Type,
} from './expression.js';
import { InvalidCondition } from './invalid-condition.js';

/** Runs the macro's body on one element. */
type Visit = (element: unknown) => unknown;

const SKIPPED = Symbol('skipped');

const LOOPS: Record<string, (elements: unknown[], visit: Visit) => unknown> = {
  all: (elements, visit) => search(elements, visit, false),
  exists: (elements, visit) => search(elements, visit, true),
  exists_one: (elements, visit) => {
    const found = collect(elements, visit);
    return found instanceof Unknown ? found : found.filter(Boolean).length === 1;
  },
  filter: (elements, visit) => {
    const kept = collect(elements, visit);
    return kept instanceof Unknown ? kept : elements.filter((_, index) => kept[index]);
  },
  map: collect,
};

export const LOOP_NAMES = Object.keys(LOOPS);

/** Compiles `range.all(x, test)` and its like, and `range.map(x, [test,] result)`. */
export function loop(name: string, range: Expression, args: ASTNode[], scope: Scope): Expression {
  const isMap = elementOf('map', range.type) !== undefined;
  const element = isMap ? 'string' : elementOf('list', range.type);
  if (!element) throw new InvalidCondition(`${name}() needs a list or a map, not ${range.type}.`);
  if (args.length !== 2 && !(name === 'map' && args.length === 3)) {
    throw new InvalidCondition(`Write ${name}() as in order.items.${name}(i, i.qty > 1).`);
  }

  const inner = { ...withVariable(scope, args[0], element), tally: { steps: 1 } };
  const bodies = args.slice(1).map((node) => scope.compile(node, inner));
  const result = name === 'map' ? bodies.pop() : undefined;
  const test = bodies[0] && expectBool(bodies[0], `The test of ${name}()`);
  const body = (frame: Frame): unknown => {
    const passed = test ? test.run(frame) : true;
    if (!result || passed instanceof Unknown) return passed;
    return passed ? result.run(frame) : SKIPPED;
  };

  const slot = scope.variables.length;
  const iterate = LOOPS[name]!;
  return {
    type: result ? `list<${result.type}>` : name === 'filter' ? `list<${element}>` : 'bool',
    run: (frame) => {
      const value = range.run(frame);
      if (value instanceof Unknown) return value;
      const elements = isMap ? Object.keys(value as object).sort() : (value as unknown[]);
      frame.budget.spend(4 + (isMap ? 16 * elements.length : 0));
      return iterate(elements, (next) => {
        frame.budget.spend(inner.tally.steps);
        frame.variables[slot] = next;
        return body(frame);
      });
    },
  };
}

/** Compiles `cel.bind(name, value, body)`. */
export function bind([name, valueNode, bodyNode]: ASTNode[], scope: Scope): Expression {
  if (!valueNode || !bodyNode) throw new InvalidCondition('Write cel.bind(name, value, result).');
  const value = scope.compile(valueNode, scope);
  const body = scope.compile(bodyNode, withVariable(scope, name, value.type));
  const slot = scope.variables.length;
  return {
    type: body.type,
    run: (frame) => {
      frame.variables[slot] = value.run(frame);
      return body.run(frame);
    },
  };
}

export function has([node, extra]: ASTNode[], scope: Scope): Expression {
  if (extra || (node?.op !== '.' && node?.op !== '[]')) {
    throw new InvalidCondition('has() takes one member, as in has(order.customer.id).');
  }
  const { run } = scope.compile(node, scope);
  return {
    type: 'bool',
    run: (frame) => {
      const value = run(frame);
      return value instanceof Unknown ? value !== ABSENT && value : true;
    },
  };
}

function withVariable(scope: Scope, name: ASTNode | undefined, type: Type): Scope {
  if (name?.op !== 'id') throw new InvalidCondition("A macro's first argument is a plain name.");
  return { ...scope, variables: [...scope.variables, { name: name.args, type }] };
}

/** One decisive element settles the answer, however many others are unknown. */
function search(elements: unknown[], visit: Visit, decisive: boolean): unknown {
  let answer: unknown = !decisive;
  for (const element of elements) {
    const value = visit(element);
    if (value === decisive) return decisive;
    if (answer === !decisive) answer = value;
  }
  return answer;
}

function collect(elements: unknown[], visit: Visit): unknown[] | Unknown {
  const values: unknown[] = [];
  for (const element of elements) {
    const value = visit(element);
    if (value instanceof Unknown) return value;
    if (value !== SKIPPED) values.push(value);
  }
  return values;
}
