import { MAX_TEXT } from '../http/validation/members.js';

const MAX_OPTIONS = 20;
/** Where the next `Name:` begins, in `Colour:Red,Size:L`, `Colour: Red | Size: L` or one a line. */
const NEXT_NAME = /[,;|\n](?=[^,;|\n:=]{1,60}[:=])/;

const fitted = (text: string): string => text.trim().slice(0, MAX_TEXT).toWellFormed();

/** The options in one cell. One that is not a list of names and values is a single option. */
export function optionsIn(cell: string): [name: string, value: string][] {
  const text = cell.replace(/^\[(.*)\]$/s, '$1');
  const pairs = text.startsWith('{') ? pairsOfJson(text) : text.split(NEXT_NAME).map(pairOf);
  return pairs.length > 0 ? pairs : [['Option', text]];
}

/** An order takes only so many options, and so much of each. The same name twice keeps both values. */
export function lineOptions(pairs: [string, string][]): Record<string, string> | undefined {
  const options = new Map<string, string>();
  for (const [name, value] of pairs) {
    const earlier = options.get(fitted(name));
    if (value.trim() === '' || (!earlier && options.size === MAX_OPTIONS)) continue;
    options.set(fitted(name), fitted(earlier ? `${earlier}, ${value}` : value));
  }
  return options.size > 0 ? Object.fromEntries(options) : undefined;
}

function pairOf(text: string): [string, string] {
  const [, name = '', value = text] = /^([^:=]{1,60})[:=](.*)$/s.exec(text) ?? [];
  return [name.trim() || 'Option', value];
}

function pairsOfJson(text: string): [string, string][] {
  try {
    return Object.entries(JSON.parse(text) as object).map(([name, value]) => [name, String(value)]);
  } catch {
    return [];
  }
}
