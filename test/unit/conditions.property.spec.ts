import { isCelError, run } from '@bufbuild/cel';
import { strings } from '@bufbuild/cel/ext';
import fc from 'fast-check';
import { compileCondition } from '../../src/rules/compile-condition.js';

// The generator keeps clear of the differences that docs/rules.md lists. Its doubles are quarters,
// which have no binary noise, and its texts have no emoji, which the oracle counts as two characters.
const small = fc.integer({ min: -9, max: 9 });
const text = fc.string({ unit: fc.constantFrom(...'abAB1, -€中'), maxLength: 5 });
const form = (write, ...parts) => fc.tuple(...parts).map((values) => write(...values));
const infix = (operand, ...ops) =>
  form((a, op, b) => `(${a} ${op} ${b})`, operand, fc.constantFrom(...ops), operand);
const method = (receiver, names, ...args) =>
  form(
    (on, name, ...given) => `${on}.${name}(${given.join(', ')})`,
    receiver,
    fc.constantFrom(...names.split(' ')),
    ...args,
  );
const listOf = (element) =>
  fc.array(element, { minLength: 1, maxLength: 3 }).map((all) => `[${all.join(', ')}]`);
const COMPARISONS = ['==', '!=', '<', '<=', '>', '>='];

/** Expressions of each type, nested to this depth. `x` is a loop's variable. */
function grammar(depth) {
  const leaves = {
    int: fc.oneof(
      small.map((n) => `(${n})`),
      fc.constantFrom('x', 'order.items[0].qty', 'size(order.items)'),
    ),
    double: fc.oneof(
      small.map((n) => `(${(n / 4).toFixed(2)})`),
      fc.constant('order.totalAmount'),
    ),
    string: fc.oneof(
      text.map((value) => JSON.stringify(value)),
      fc.constant('order.metadata.note'),
    ),
    bool: fc.constantFrom('true', 'order.taxIncluded', 'has(order.metadata.gift)'),
    ints: fc.constant('order.items.map(i, i.qty)'),
  };
  if (depth === 0) return leaves;
  const { int, double, string, bool, ints } = grammar(depth - 1);
  const choice = (of) => form((test, a, b) => `(${test} ? ${a} : ${b})`, bool, of, of);
  const x = fc.constant('x');
  return {
    int: fc.oneof(
      leaves.int,
      infix(int, '+', '-', '*', '/', '%'),
      choice(int),
      form((value) => `(-${value})`, int),
      form(
        (value) => `int(${value})`,
        fc.oneof(
          double,
          int.map((n) => `string(${n})`),
        ),
      ),
      method(fc.oneof(string, ints), 'size'),
      method(string, 'indexOf', string),
    ),
    double: fc.oneof(
      leaves.double,
      infix(double, '+', '-', '*'),
      form((value) => `(${value} / 2.0)`, double),
      form((value) => `double(${value})`, int),
    ),
    string: fc.oneof(
      leaves.string,
      infix(string, '+'),
      choice(string),
      method(string, 'lowerAscii upperAscii trim'),
      method(string, 'substring', int),
      method(string, 'substring', int, int),
      method(method(string, 'split', string), 'join', string),
      form((value) => `string(${value})`, fc.oneof(int, double, bool)),
    ),
    bool: fc.oneof(
      ...[int, double, string].map((of) => infix(of, ...COMPARISONS)),
      infix(bool, '&&', '||', '==', '!='),
      infix(ints, '==', '!='),
      form((value) => `(!${value})`, bool),
      form((item, list) => `(${item} in ${list})`, int, ints),
      form((item, list) => `(${item} in ${list})`, string, listOf(string)),
      form((key) => `(${key} in order.metadata)`, string),
      method(string, 'contains startsWith endsWith', string),
      method(string, 'matches', fc.constantFrom('"^a"', '"[A-Z]$"', '"(?i)b.?a"', '"^.{2,3}$"')),
      method(ints, 'all exists exists_one', x, bool),
    ),
    ints: fc.oneof(
      listOf(int),
      infix(ints, '+'),
      method(ints, 'filter', x, bool),
      method(ints, 'map', x, int),
      method(ints, 'map', x, bool, int),
    ),
  };
}

const order = fc.record({
  items: fc.array(fc.record({ qty: fc.integer({ min: 1, max: 9 }) }), {
    minLength: 1,
    maxLength: 3,
  }),
  totalAmount: fc.nat(40).map((quarters) => quarters / 4),
  taxIncluded: fc.boolean(),
  metadata: fc.record(
    { note: text, gift: text, a: text },
    { requiredKeys: ['note'], noNullPrototype: true },
  ),
});

const FAILS = 'fails';
const inLoop = (condition) => `[2].all(x, ${condition})`;

function oracle(source, { items, ...rest }) {
  const bound = { ...rest, items: items.map(({ qty }) => ({ qty: BigInt(qty) })) };
  const answer = run(source, { order: bound }, { funcs: strings });
  return isCelError(answer) ? FAILS : answer;
}

function ours(source, given) {
  const condition = compileCondition(source);
  try {
    return condition({ ...given, totalAmount: given.totalAmount.toFixed(2) });
  } catch {
    return FAILS;
  }
}

it('answers a condition as @bufbuild/cel does, and fails where that does', () => {
  const seen = new Set();
  const property = fc.property(grammar(3).bool.map(inLoop), order, (source, given) => {
    const expected = oracle(source, given);
    seen.add(expected);
    expect(ours(source, given)).toBe(expected);
  });
  fc.assert(property, { seed: 1, numRuns: 1_000 });
  expect(seen).toEqual(new Set([true, false, FAILS]));
});

it.each(['int', 'double', 'string'])('computes the same %s as @bufbuild/cel', (type) => {
  const property = fc.property(grammar(3)[type], order, (expression, given) => {
    const source = `[2].map(x, string(${expression}))[0]`;
    const expected = oracle(source, given);
    const answer = ours(`${source} == ${JSON.stringify(expected)}`, given);
    expect(answer).toBe(expected === FAILS ? FAILS : true);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
