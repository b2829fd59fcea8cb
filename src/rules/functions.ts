import { isDecimal } from '../domain/money.js';
import { asInt, isWhole, onDoubles, onInts, type Numeric } from './arithmetic.js';
import type { Budget } from './budget.js';
import { applying, Unknown, type Expression, type Type } from './expression.js';
import { InvalidCondition } from './invalid-condition.js';
import { matches } from './matches.js';

const NOT_A_NUMBER = new Unknown('A string that is no number was converted to one.');
const OUT_OF_RANGE = new Unknown('A substring reaches outside its string.');
const SURROGATE = /[\ud800-\udfff]/;

interface Overload {
  /** Matches the operands' types, a method's receiver first, joined by spaces. */
  takes: RegExp;
  gives: Type;
  apply: (...values: never[]) => unknown;
  steps: (...values: never[]) => number;
}

const perCharacters = (count: number) => (text: string) => 2 + text.length / count;
// A long needle can be compared anew at each position.
const toSearch = (text: string, part: string): number =>
  (text.length / 4) * (1 + (part.length >> 5));
const toCompare = (_text: string, part: string): number => 1 + part.length / 4;

function on(
  types: string,
  gives: Type,
  apply: Overload['apply'],
  steps?: Overload['steps'],
): Overload {
  return { takes: new RegExp(`^(${types})$`), gives, apply, steps: steps ?? (() => 0) };
}

const sumOfInts = (list: Numeric[]): Numeric | Unknown =>
  list.reduce<Numeric | Unknown>(
    (total, value) => (total instanceof Unknown ? total : onInts('+', total, value)),
    0,
  );
const sumOfDoubles = (list: Numeric[]): number =>
  list.reduce<number>((total, value) => onDoubles('+', total, Number(value)), 0);
const lengthOf = (list: unknown[]): number => list.length;
const keysIn = (map: object): number => Object.keys(map).length;
const toNumber = (text: string): number | Unknown =>
  isDecimal(text) ? Number(text) : NOT_A_NUMBER;
const toInt = (text: string): number | Unknown =>
  /^[+-]?\d+$/.test(text) ? asInt(Number(text)) : NOT_A_NUMBER;

const FUNCTIONS: Record<string, Overload[]> = {
  size: [
    on('string', 'int', sizeOf, perCharacters(2)),
    on('list<\\S+', 'int', lengthOf),
    on('map<\\S+', 'int', keysIn, (map: object) => 8 * keysIn(map)),
  ],
  contains: [on('string string', 'bool', (a: string, b: string) => a.includes(b), toSearch)],
  indexOf: [on('string string', 'int', indexOf, toSearch)],
  startsWith: [on('string string', 'bool', (a: string, b: string) => a.startsWith(b), toCompare)],
  endsWith: [on('string string', 'bool', (a: string, b: string) => a.endsWith(b), toCompare)],
  lowerAscii: [on('string', 'string', (text: string) => text.toLowerCase(), perCharacters(4))],
  upperAscii: [on('string', 'string', (text: string) => text.toUpperCase(), perCharacters(4))],
  trim: [on('string', 'string', (text: string) => text.trim(), perCharacters(8))],
  substring: [on('string int( int)?', 'string', substring, perCharacters(0.5))],
  split: [
    on(
      'string string',
      'list<string>',
      (a: string, b: string) => (b === '' ? [...a] : a.split(b)),
      (a: string, b: string) => 8 + a.length + toSearch(a, b),
    ),
  ],
  join: [
    on(
      'list<string>( string)?',
      'string',
      (list: string[], glue: string = '') => list.join(glue),
      (list: string[], glue: string = '') =>
        list.reduce((steps, { length }) => steps + 2 + (length + glue.length) / 8, 0),
    ),
  ],
  sum: [
    on('list<int>', 'int', sumOfInts, lengthOf),
    on('list<double>', 'double', sumOfDoubles, lengthOf),
  ],
  int: [
    on('int|double', 'int', (value: Numeric) => asInt(Number(value))),
    on('string', 'int', toInt, perCharacters(1)),
  ],
  double: [on('int|double', 'double', Number), on('string', 'double', toNumber, perCharacters(1))],
  string: [on('string|int|double|bool', 'string', String, () => 12)],
};

export const FUNCTION_NAMES = [...Object.keys(FUNCTIONS), 'matches'];

/** Compiles `name(a, b)`, which is also `a.name(b)`. */
export function call(name: string, operands: Expression[]): Expression {
  const types = operands.map(({ type }) => type);
  if (name === 'matches' && types.join(' ') === 'string string') return matches(operands);
  const overload = FUNCTIONS[name]?.find(({ takes }) => takes.test(types.join(' ')));
  if (!overload) {
    throw new InvalidCondition(`${name}() does not work on ${types.join(' and ') || 'nothing'}.`);
  }
  const called = applying(overload.gives, operands, (values: never[], budget: Budget) => {
    budget.spend(overload.steps(...values));
    return overload.apply(...values);
  });
  return { ...called, origin: `${name}()` };
}

/** CEL counts characters, where JavaScript counts an emoji as two. */
function sizeOf(text: string): number {
  return SURROGATE.test(text) ? [...text].length : text.length;
}

function indexOf(text: string, part: string): number {
  const at = text.indexOf(part);
  return at > 0 ? sizeOf(text.slice(0, at)) : at;
}

function substring(text: string, start: number, end?: number): string | Unknown {
  const characters = [...text];
  const stop = end ?? characters.length;
  if (!isWhole(start) || !isWhole(stop)) return OUT_OF_RANGE;
  if (start < 0 || start > stop || stop > characters.length) return OUT_OF_RANGE;
  return characters.slice(start, stop).join('');
}
