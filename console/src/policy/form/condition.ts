import { FIELDS, type FieldName, type RuleField } from './rule-fields';

// A rule's condition stays CEL. The form writes tests joined by `&&`, and reads back just those.

interface Comparison {
  caption: string;
  fits: (field: RuleField) => boolean;
  /** How many values it takes. */
  takes: 'none' | 'one' | 'several';
  write: (member: string, literals: string[]) => string;
}

const isText = ({ kind }: RuleField): boolean => kind === 'text';
const operator = (caption: string, sign: string): Comparison => ({
  caption,
  fits: (field) => !isText(field),
  takes: 'one',
  write: (member, [literal = '']) => `${member} ${sign} ${literal}`,
});
const method = (caption: string, name: string): Comparison => ({
  caption,
  fits: isText,
  takes: 'one',
  write: (member, [literal = '']) => `${member}.${name}(${literal})`,
});
const among = (caption: string, sign: string, not: (test: string) => string): Comparison => ({
  caption,
  fits: isText,
  takes: 'several',
  write: (member, literals) =>
    literals.length > 1
      ? not(`${member} in [${literals.join(', ')}]`)
      : `${member} ${sign} ${literals.join()}`,
});
const presence = (caption: string, sign: string): Comparison => ({
  caption,
  fits: ({ isOptional }) => !!isOptional,
  takes: 'none',
  write: (member) => `${sign}has(${member})`,
});

export const COMPARISONS = {
  above: operator('is above', '>'),
  atLeast: operator('is at least', '>='),
  below: operator('is below', '<'),
  atMost: operator('is at most', '<='),
  equals: operator('equals', '=='),
  is: among('is one of', '==', (test) => test),
  isNot: among('is none of', '!=', (test) => `!(${test})`),
  startsWith: method('starts with', 'startsWith'),
  endsWith: method('ends with', 'endsWith'),
  contains: method('contains', 'contains'),
  missing: presence('is missing', '!'),
  given: presence('is given', ''),
};
export type ComparisonName = keyof typeof COMPARISONS;

export interface Test {
  field: FieldName;
  comparison: ComparisonName;
  /** Several are parted by commas. */
  value: string;
}

export function comparisonsFor(field: FieldName): ComparisonName[] {
  const names = Object.keys(COMPARISONS) as ComparisonName[];
  return names.filter((name) => COMPARISONS[name].fits(FIELDS[field]));
}

/** A test's values as the condition will hold them. */
export function valuesOf({ field, comparison, value }: Test): string[] {
  const { takes } = COMPARISONS[comparison];
  const typed = { none: [], one: [value], several: value.split(',') }[takes];
  const { spell = String } = FIELDS[field];
  return typed.flatMap((each) => spell(each.trim()) || []);
}

/** A test without its value is not valid CEL, so it cannot be published half done. */
function writeTest(test: Test): string {
  const { member, kind, ignoresCase } = FIELDS[test.field];
  const { write, takes } = COMPARISONS[test.comparison];
  const quoted = (value: string): string => `'${value.replace(/['\\]/g, '\\$&')}'`;
  const literals = valuesOf(test).map(kind === 'text' ? quoted : String);
  const source = write(
    ignoresCase && takes !== 'none' ? `${member}.lowerAscii()` : member,
    literals,
  );
  return member.startsWith('i.') ? `order.items.exists(i, ${source})` : source;
}

export function writeCondition(tests: Test[]): string {
  return tests.map(writeTest).join(' && ');
}

const STRING = /'((?:[^'\\]|\\.)*)'/g;

/** Absent if the form would not have written it. */
export function readCondition(source: string): Test[] | undefined {
  const plain = /['\\]/.test(source) ? source : source.replaceAll('"', "'");
  const joints = [...plain.replace(STRING, (text) => '_'.repeat(text.length)).matchAll(/ && /g)];
  const tests = [-4, ...joints.map(({ index }) => index)].map((at, place) =>
    readTest(plain.slice(at + 4, joints[place]?.index)),
  );
  return tests.every((test) => test !== undefined) ? tests : undefined;
}

/** Finds the test that is written this way. */
function readTest(source: string): Test | undefined {
  const texts = [...source.matchAll(STRING)].map(([, text]) => text!.replace(/\\(.)/g, '$1'));
  const number = / (-?[\d.]+(?:e[+-]?\d+)?)\)?$/i.exec(source)?.[1];
  return (Object.keys(FIELDS) as FieldName[])
    .filter((field) => source.includes(FIELDS[field].member))
    .flatMap((field) => {
      const value = FIELDS[field].kind === 'text' ? texts.join(', ') : (number ?? '');
      return comparisonsFor(field).map((comparison) => ({ field, comparison, value }));
    })
    .find((test) => writeTest(test) === source);
}
