import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import { isCollection, isNode, isScalar, parseDocument, visit, type Document } from 'yaml';
import { hasMembers, valueAt, type Path } from '../../api/pointer';
import type { Policy } from '../../api/types';
import type { Mark } from '../../editor/marks';
import { layOut, STYLE } from '../policy-yaml';

// The draft is YAML text, which may hold anything. The form reads it by path and edits it in place,
// so comments stay, and so does whatever the form has no control for.

/** `undefined` removes the member, or the list's entry. */
export type Change = [path: Path, value: unknown];

export interface Draft {
  /** What the text says there, or else the default. */
  get(path: Path): unknown;
  list(path: Path): unknown[];
  change(...changes: Change[]): void;
  marks: Mark[];
}

export const DraftContext = createContext<Draft | null>(null);
export const useDraft = (): Draft => useContext(DraftContext)!;

/** The text's members over the defaults. Absent if it is not YAML, or not a map. */
export function readDraft(text: string, defaults: Policy): object | undefined {
  const document = parseDocument(text);
  const written = document.errors.length > 0 ? [] : valueOf(document);
  if (!hasMembers(written) || Array.isArray(written)) return undefined;
  const links = Array.isArray(written.chain) ? (written.chain as unknown[]) : defaults.chain;
  const chain = links.map((link) => {
    if (!hasMembers(link)) return link;
    const usual = defaults.chain.find(({ handler }) => handler === link.handler)?.options;
    return { ...link, options: { ...usual, ...(link.options as object) } };
  });
  return { ...defaults, ...written, chain };
}

function valueOf(document: Document): unknown {
  try {
    return document.toJS() ?? {};
  } catch {
    // An alias without its anchor, or too many of them.
    return undefined;
  }
}

export function withChange(text: string, defaults: Policy, [path, value]: Change): string {
  const document = withoutAliases(parseDocument(text));
  const filled = readDraft(text, defaults);
  // An option replaces its default whole, so what is changed in part is first written out.
  for (let depth = 0; depth < path.length; depth++) {
    const holder = path.slice(0, depth);
    const node = document.getIn(holder, true);
    if (isCollection(node)) continue;
    const isWrittenOut = depth > 0 && holder.at(-1) !== 'options';
    const usual = isWrittenOut ? valueAt(filled, holder) : undefined;
    put(document, holder, hasMembers(usual) ? usual : typeof path[depth] === 'number' ? [] : {});
  }
  if (value === undefined) document.deleteIn(path);
  else put(document, path, value);
  return document.toString(STYLE);
}

function put(document: Document, path: Path, value: unknown): void {
  const before = document.getIn(path, true);
  const holder = document.getIn(path.slice(0, -1), true);
  const node = document.createNode(value, { aliasDuplicateObjects: false });
  layOut(node);
  if (isNode(before)) [node.comment, node.commentBefore] = [before.comment, before.commentBefore];
  // `[]` and `{}` were on one line only for being empty.
  if (isCollection(holder) && holder.items.length === 0 && !isScalar(node)) holder.flow = false;
  document.setIn(path, node);
}

/** An edit in one place must not change another that shares it. */
function withoutAliases(document: Document): Document {
  visit(document, {
    Alias: (_key, alias) =>
      document.createNode(alias.toJS(document), { aliasDuplicateObjects: false }),
  });
  return document;
}
