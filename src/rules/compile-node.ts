import type { ASTNode } from '@marcbachmann/cel-js';
import {
  applying,
  constant,
  expectBool,
  isNumeric,
  typeOfAll,
  Unknown,
  type Expression,
  type Scope,
} from './expression.js';
import { call, FUNCTION_NAMES } from './functions.js';
import { InvalidCondition } from './invalid-condition.js';
import { bind, has, loop, LOOP_NAMES } from './macros.js';
import { member } from './members.js';
import { binary, indexed, logical } from './operators.js';

/** Type-checks one node of the syntax tree, and turns it into a function. */
export function compileNode(node: ASTNode, scope: Scope): Expression {
  const compiled = compileByKind(node, scope);
  if (compiled.constant === undefined) scope.tally.steps++;
  scope.parts.set(node, compiled);
  return compiled;
}

function compileByKind(node: ASTNode, scope: Scope): Expression {
  const compile = (child: ASTNode): Expression => compileNode(child, scope);
  switch (node.op) {
    case 'value':
      return literal(node.args);
    case 'id':
      return variable(node.args, scope);
    case '.':
      return member(compile(node.args[0]), node.args[1]);
    case '[]':
      return indexed(compile(node.args[0]), compile(node.args[1]));
    case '.?':
    case '[?]':
      throw new InvalidCondition('Optional access is not supported. Use has().');
    case 'list':
      return list(node.args.map(compile));
    case 'map':
      return map(node.args.map(([key, value]) => [compile(key), compile(value)]));
    case 'call':
      return invoke(node.args[0], node.args[1], scope);
    case 'rcall':
      return invoke(node.args[0], [node.args[1], ...node.args[2]], scope);
    case '!_':
      return applying(
        'bool',
        [expectBool(compile(node.args), 'What follows "!"')],
        ([value]: [boolean]) => !value,
      );
    case '-_':
      return negative(compile(node.args));
    case '&&':
    case '||':
      return logical(node.op, compile(node.args[0]), compile(node.args[1]));
    case '?:':
      return choice(compile(node.args[0]), compile(node.args[1]), compile(node.args[2]));
    default:
      return binary(node.op, compile(node.args[0]), compile(node.args[1]));
  }
}

function literal(value: unknown): Expression {
  if (typeof value === 'string') return constant('string', value);
  if (typeof value === 'boolean') return constant('bool', value);
  if (typeof value === 'number') return constant('double', value);
  if (typeof value === 'bigint') {
    return constant('int', Number.isSafeInteger(Number(value)) ? Number(value) : value);
  }
  throw new InvalidCondition(
    value === null
      ? 'No member is ever null. Use has() to ask whether one is there.'
      : 'Bytes and unsigned ints are not supported.',
  );
}

function variable(name: string, { variables }: Scope): Expression {
  const names = variables.map((known) => known.name);
  const slot = names.lastIndexOf(name);
  if (slot >= 0) return { type: variables[slot]!.type, run: (frame) => frame.variables[slot] };
  const sentence = `"${name}" is unknown: members start with "order.", and text goes in quotes.`;
  throw InvalidCondition.misspelt(sentence, name, names);
}

function list(elements: Expression[]): Expression {
  const type = `list<${typeOfAll(elements, "A list's elements")}>`;
  const values = elements.map((element) => element.constant);
  if (!values.includes(undefined)) return constant(type, values);
  return applying(type, elements, (all: unknown[], budget) => {
    budget.spend(all.length);
    return all;
  });
}

function map(entries: [Expression, Expression][]): Expression {
  const keys = entries.map(([key]) => key.constant);
  if (!keys.every((key) => typeof key === 'string')) {
    throw new InvalidCondition("A map's keys must be written out, in quotes.");
  }
  const operands = entries.map(([, value]) => value);
  const type = `map<${typeOfAll(operands, "A map's values")}>`;
  const build = (values: unknown[]): object =>
    Object.fromEntries(keys.map((key, index) => [key, values[index]]));
  const values = operands.map((operand) => operand.constant);
  if (!values.includes(undefined)) return constant(type, build(values));
  return applying(type, operands, (all: unknown[], budget) => {
    budget.spend(16 * all.length);
    return build(all);
  });
}

function invoke(name: string, args: ASTNode[], scope: Scope): Expression {
  const [first, ...rest] = args;
  if (name === 'has') return has(args, scope);
  if (name === 'bind' && first?.args === 'cel') return bind(rest, scope);
  if (first && LOOP_NAMES.includes(name)) return loop(name, compileNode(first, scope), rest, scope);
  if (FUNCTION_NAMES.includes(name))
    return call(
      name,
      args.map((arg) => compileNode(arg, scope)),
    );
  const known = ['has', ...LOOP_NAMES, ...FUNCTION_NAMES];
  throw InvalidCondition.misspelt(`There is no function ${name}().`, name, known);
}

function negative(operand: Expression): Expression {
  if (!isNumeric(operand.type)) throw new InvalidCondition(`"-" does not work on ${operand.type}.`);
  return applying(operand.type, [operand], ([value]: [number]) =>
    operand.type === 'int' && value === 0 ? 0 : -value,
  );
}

function choice(test: Expression, ifTrue: Expression, ifFalse: Expression): Expression {
  expectBool(test, 'What comes before "?"');
  return {
    type: typeOfAll([ifTrue, ifFalse], 'Both results of "? :"'),
    run: (frame) => {
      const passed = test.run(frame);
      return passed instanceof Unknown ? passed : (passed ? ifTrue : ifFalse).run(frame);
    },
  };
}
