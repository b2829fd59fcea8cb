import { RE2JS } from 're2js';
import { applying, type Expression } from './expression.js';
import { InvalidCondition } from './invalid-condition.js';

const MAX_LENGTH = 500;
const MAX_INSTRUCTIONS = 1_000;
const MAX_EXPANDED_LENGTH = 150_000;
const RE2_MAX_REPEATS = 1_000;

/** RE2 never backtracks: at worst it tries each of the pattern's instructions on each character. */
export function matches([subject, source]: Expression[]): Expression {
  const pattern = compilePattern(source?.constant);
  const instructions = pattern.programSize();
  return applying('bool', [subject!], ([text]: [string], budget) => {
    budget.spend(20 + (text.length + 1) * instructions);
    // `test` is quicker on most patterns, but several times slower on the worst.
    return pattern.matcher(text).find();
  });
}

function compilePattern(source: unknown): RE2JS {
  if (typeof source !== 'string') {
    throw new InvalidCondition('The pattern of matches() must be written out, in quotes.');
  }
  let pattern: RE2JS | undefined;
  try {
    if (isQuickToCompile(source)) pattern = RE2JS.compile(source);
  } catch (error) {
    throw new InvalidCondition(`The pattern is not valid RE2: ${(error as Error).message}.`);
  }
  if (pattern && pattern.programSize() <= MAX_INSTRUCTIONS) return pattern;
  throw new InvalidCondition('The pattern is too large. Shorten it, or lower its repeat counts.');
}

/** Compiling writes out every `{n}`, so the size must be guessed beforehand. */
function isQuickToCompile(source: string): boolean {
  if (source.length > MAX_LENGTH) return false;
  const counts = [...source.matchAll(/(\d+),?\}/g)].map(([, count]) => Number(count) || 1);
  const repeats = Math.min(
    RE2_MAX_REPEATS,
    counts.reduce((product, count) => product * count, 1),
  );
  return source.length * repeats <= MAX_EXPANDED_LENGTH;
}
