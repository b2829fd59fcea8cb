import type { ASTNode } from '@marcbachmann/cel-js';
import { didYouMean, type Fault } from '../domain/fault.js';
import { productKey } from '../domain/product.js';
import { partsOf } from './compile-condition.js';
import { canAllBe, termsOf, textOf } from './contradictions.js';
import type { Parts } from './expression.js';
import { formsOf, type Form } from './forms.js';
import { isAlwaysThere } from './members.js';

export type Doubt = Omit<Fault, 'pointer'>;

/** The catalogue's SKUs, by their `productKey`. */
export type Spellings = ReadonlyMap<string, string>;

/** A written-out text, and the value that is to equal or to contain it. */
interface Match {
  subject: ASTNode;
  origin?: string;
  text: string;
  isWhole: boolean;
}

const SKU = 'Line.sku';
const SEARCHES = ['contains', 'startsWith', 'endsWith'];
/** A long list in the wrong form would bury every other warning. */
const MOST_VALUES_NAMED = 10;
const LONGEST_QUOTE = 80;

/** The SKUs that a valid condition names. */
export function skusIn(source: string): string[] {
  return matchesIn(partsOf(source)).flatMap(({ origin, text }) => (origin === SKU ? [text] : []));
}

/** Finds the parts of a valid condition whose answer is the same for every order. */
export function doubtsAbout(source: string, spellings: Spellings = new Map()): Doubt[] {
  const parts = partsOf(source);
  const doubts = [...neverMatched(parts, spellings), ...needlessHas(parts), ...settled(parts)];
  return [...new Map(doubts.map((doubt) => [doubt.detail, doubt])).values()];
}

function neverMatched(parts: Parts, spellings: Spellings): Doubt[] {
  const asInCatalogue: Form = (text, isWhole) => {
    const suggestion = spellings.get(productKey(text)) ?? text;
    if (!isWhole || suggestion === text) return undefined;
    return { reason: 'a SKU is spelt as in the catalogue', suggestion };
  };
  const doubts: Doubt[] = [];
  for (const { subject, origin, text, isWhole } of matchesIn(parts)) {
    const forms = [...formsOf(origin), ...(origin === SKU ? [asInCatalogue] : [])];
    const objection = forms.map((form) => form(text, isWhole)).find(Boolean);
    if (!objection) continue;
    const { reason, suggestion } = objection;
    const claim = `${quoted(subject)} ${isWhole ? 'is never' : 'never contains'} "${text}"`;
    doubts.push({ detail: `${claim}: ${reason}.${didYouMean(suggestion)}`, suggestion });
    if (doubts.length === MOST_VALUES_NAMED) break;
  }
  return doubts;
}

function matchesIn(parts: Parts): Match[] {
  const between = (subject: ASTNode, other: ASTNode, isWhole: boolean): Match[] => {
    const { origin } = parts.get(subject)!;
    const { constant = [] } = parts.get(other)!;
    const isMap = typeof constant === 'object' && !Array.isArray(constant);
    return (isMap ? Object.keys(constant!) : [constant].flat())
      .filter((text) => typeof text === 'string')
      .map((text) => ({ subject, origin, text, isWhole }));
  };
  return [...parts.keys()].flatMap(({ op, args }) => {
    if (op === '==' || op === '!=')
      return [...between(args[0], args[1], true), ...between(args[1], args[0], true)];
    if (op === 'in') return between(args[0], args[1], true);
    if (op === '[]') return between(args[1], args[0], true);
    const isSearch = op === 'rcall' && SEARCHES.includes(args[0]);
    return isSearch ? between(args[1], args[2][0]!, false) : [];
  });
}

/** As a term of `&&` it is an idle guard, as standard CEL would need, and does no harm. */
function needlessHas(parts: Parts): Doubt[] {
  const nodes = [...parts.keys()];
  const guards = new Set(nodes.flatMap(({ op, args }) => (op === '&&' ? args : [])));
  return nodes.flatMap((node) => {
    const asked = node.op === 'call' && node.args[0] === 'has' && node.args[1][0];
    if (!asked || guards.has(node)) return [];
    const { origin, type } = parts.get(asked)!;
    if (!isAlwaysThere(origin, type)) return [];
    const advice = ADVICE[type]?.(textOf(asked));
    const detail = `${quoted(node)} is always true, since that member always exists.`;
    return [{ detail: advice ? `${detail} Ask for ${advice}.` : detail }];
  });
}

const ADVICE: Record<string, (member: string) => string> = {
  Address: (member) => `a part of it, as in has(${member}.country)`,
  Customer: (member) => `a part of it, as in has(${member}.id)`,
  Payment: (member) => `a part of it, as in has(${member}.token)`,
  'list<Line>': (member) => `size(${member}) > 0`,
  'map<string>': (member) => `size(${member}) > 0`,
};

/** Comparisons, alone or joined, that no value meets or that every value does. */
function settled(parts: Parts): Doubt[] {
  const doubts: Doubt[] = [];
  const covered = new Set<ASTNode>();
  // Outermost first, so that `a && b && c` is judged once and whole.
  for (const [node, { type }] of [...parts].reverse()) {
    if (node.op === '&&' || node.op === '||') {
      for (const side of node.args) if (side.op === node.op || node.op === '&&') covered.add(side);
    }
    if (type !== 'bool' || covered.has(node) || (node.op === 'value' && parts.size > 1)) continue;
    const isChoice = node.op === '||';
    if (canAllBe(!isChoice, termsOf(node, isChoice ? '||' : '&&'), parts)) continue;
    const answer = isChoice ? 'is never false' : 'is never true';
    doubts.push({ detail: `${quoted(node)} ${answer}, whatever the order.` });
  }
  return doubts;
}

function quoted(node: ASTNode): string {
  const text = textOf(node).replace(/\s+/g, ' ');
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE).toWellFormed()}…` : text;
}
