import type { ASTNode } from '@marcbachmann/cel-js';
import type { Parts } from './expression.js';
import { RANGES } from './forms.js';
import { asksForTerritory } from './places.js';

type Value = string | number | boolean;

/** What one comparison asks of the value that is written as `subject`. */
interface Claim {
  subject: string;
  holds: (value: Value) => boolean;
  /** The written-out values, at or beside which the claim changes its answer. */
  edges: Value[];
  range?: [least: number, most: number];
}

const COMPARISONS: Record<string, (a: Value, b: Value) => boolean> = {
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

/** A node as it was written. The parser's range leaves out brackets at either end. */
export function textOf({ input, start, end }: ASTNode): string {
  const text = input.slice(start, end);
  let [unopened, depth] = [0, 0];
  for (const [token] of text.matchAll(/"[^"]*"|'[^']*'|[()]/g)) {
    if (token === '(') depth++;
    else if (token === ')' && depth > 0) depth--;
    else if (token === ')') unopened++;
  }
  return '('.repeat(unopened) + text + ')'.repeat(depth);
}

/** The terms of `a && b && c`, or of `a || b || c`. */
export function termsOf(node: ASTNode, op: '&&' | '||'): ASTNode[] {
  return node.op === op ? node.args.flatMap((side) => termsOf(side, op)) : [node];
}

/** Whether some order could give each of these terms this answer. In doubt, it could. */
export function canAllBe(answer: boolean, terms: ASTNode[], parts: Parts): boolean {
  const bySubject = new Map<string, Claim[]>();
  for (const claim of terms.flatMap((term) => claimsOf(term, answer, parts))) {
    bySubject.set(claim.subject, [...(bySubject.get(claim.subject) ?? []), claim]);
  }
  return [...bySubject.values()].every(canBeMet);
}

function canBeMet(claims: Claim[]): boolean {
  const [least, most] = claims[0]?.range ?? [-Infinity, Infinity];
  const edges = [...claims.flatMap((claim) => claim.edges), ...(claims[0]?.range ?? [])];
  return ['', ...edges]
    .flatMap(neighbours)
    .filter((value) => edges.length === 0 || typeof value === typeof edges[0])
    .filter((value) => typeof value !== 'number' || (value >= least && value <= most))
    .some((value) => claims.every(({ holds }) => holds(value)));
}

function neighbours(value: Value): Value[] {
  if (typeof value === 'boolean') return [true, false];
  if (typeof value === 'string') return [value, `${value}\0`];
  const step = Math.max(1e-7, Math.abs(value) * Number.EPSILON);
  return [value, value - step, value + step];
}

/** The answer of `false`, or of `1 > 2`. */
function constantOf(term: ASTNode, parts: Parts): unknown {
  const compare = COMPARISONS[term.op];
  if (!compare) return parts.get(term)!.constant;
  const [a, b] = (term.args as ASTNode[]).map((side) => parts.get(side)!.constant);
  return isValue(a) && isValue(b) ? compare(a, b) : undefined;
}

function isValue(value: unknown): value is Value {
  return ['string', 'number', 'boolean'].includes(typeof value);
}

function claimsOf(term: ASTNode, answer: boolean, parts: Parts): Claim[] {
  if (term.op === '!_') return claimsOf(term.args, !answer, parts);
  const constant = constantOf(term, parts);
  const itself: Claim = {
    subject: textOf(term),
    holds: (value) => (constant ?? value) === answer,
    edges: [answer],
  };
  const compare = COMPARISONS[term.op];
  if (constant !== undefined || (!compare && term.op !== 'in')) return [itself];

  const sides = term.args as [ASTNode, ASTNode];
  const isReversed = compare && parts.get(sides[1])!.constant === undefined;
  const [subject, written] = isReversed ? [sides[1], sides[0]] : sides;
  const given = parts.get(written)!.constant;
  const edges = compare ? [given] : given;
  if (!Array.isArray(edges) || !edges.every(isValue)) return [itself];
  // An address can be in a territory and in its country at once.
  if (asksForTerritory(parts.get(subject)!, parts.get(written)!)) return [itself];

  const test = (value: Value): boolean => {
    if (!compare) return edges.includes(value);
    return isReversed ? compare(edges[0]!, value) : compare(value, edges[0]!);
  };
  const range = RANGES[parts.get(subject)!.origin ?? ''];
  const claim: Claim = {
    subject: textOf(subject),
    holds: (v) => test(v) === answer,
    edges,
    range,
  };
  // A comparison with an absent member is never true.
  const isThere = { subject: `has(${claim.subject})`, holds: Boolean, edges: [true] };
  return answer ? [claim, isThere] : [claim];
}
