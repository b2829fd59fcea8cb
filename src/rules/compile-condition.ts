import { Environment, ParseError, type ASTNode } from '@marcbachmann/cel-js';
import type { Order } from '../domain/order.js';
import { Budget } from './budget.js';
import { compileNode } from './compile-node.js';
import { expectBool, Unknown, type Expression, type Parts, type Scope } from './expression.js';
import { InvalidCondition } from './invalid-condition.js';

export { InvalidCondition };

/**
 * Answers `undefined` when the answer hinges on an absent member, and throws when it fails or the
 * budget runs out. Conditions that are given the same budget are bounded together.
 */
export type Condition = (order: Order, budget?: Budget) => boolean | undefined;

const MAX_LENGTH = 10_000;

// The library only parses. Its evaluator cannot be metered, backtracks in `matches`, and builds an
// exception for every absent member, which on a long order costs more than the whole budget.
const parser = new Environment({ limits: { maxAstNodes: 1_500, maxDepth: 100 } });

/** Type-checks a CEL condition against the order. Throws `InvalidCondition`. */
export function compileCondition(source: string): Condition {
  const { run, tally } = compile(source);

  return (order, budget = new Budget()) => {
    budget.spend(tally.steps);
    const answer = run({ variables: [order], budget });
    if (!(answer instanceof Unknown)) return answer as boolean;
    if (answer.failure) throw new Error(answer.failure);
    return undefined;
  };
}

/** A condition's nodes, for a look at what it can answer. Throws `InvalidCondition`. */
export function partsOf(source: string): Parts {
  return compile(source).parts;
}

function compile(source: string): Expression & Scope {
  const scope: Scope = {
    variables: [{ name: 'order', type: 'Order' }],
    tally: { steps: 1 },
    parts: new Map(),
    compile: compileNode,
  };
  return { ...scope, ...expectBool(compileNode(parse(source), scope), 'A condition') };
}

function parse(source: string): ASTNode {
  if (source.length > MAX_LENGTH) {
    throw new InvalidCondition(`A condition has at most ${MAX_LENGTH} characters.`);
  }
  try {
    return parser.parse(source).ast;
  } catch (error) {
    if (error instanceof RangeError)
      throw new InvalidCondition('The condition is nested too deeply.');
    if (!(error instanceof ParseError)) throw error;
    const place = error.range ? ` at character ${error.range.start + 1}` : '';
    const hint = /\s(and|or|not)\s/i.test(source)
      ? ' And, or and not are written &&, || and !.'
      : '';
    throw new InvalidCondition(`The condition cannot be read${place}: ${error.summary}.${hint}`);
  }
}
