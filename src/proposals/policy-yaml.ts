import { isDeepStrictEqual } from 'node:util';
import { Document, isMap, isScalar, visit, type Scalar, type YAMLMap } from 'yaml';
import { pointerTo } from '../domain/fault.js';
import type { Policy } from '../domain/policy.js';
import type { Proposal } from './proposal.js';
import { figure, orders as countOf, percent } from './wording.js';

type Findings = Omit<Proposal, 'yaml'>;

const WIDTH = 92;
const KEPT = 'As in the policy that this one starts from.';

/** Writes only what departs from the default, each departure under its evidence. */
export function policyYaml(findings: Findings, defaults: Policy): string {
  const { policy, reasons } = findings;
  const document = new Document(departures(policy, defaults), { aliasDuplicateObjects: false });
  document.commentBefore = comment(heading(findings));
  visit(document, {
    Seq(_key, list) {
      list.flow = list.items.every(isScalar);
    },
  });

  const explain = (path: string[], otherwise: (key: string) => string[] = () => [KEPT]): void => {
    for (const { key } of mapAt(document, path)?.items ?? []) {
      const pointer = pointerTo([...path, key.value]);
      const details = reasons.filter((reason) => reason.pointer === pointer).map((r) => r.detail);
      key.commentBefore = comment(details.length > 0 ? details : otherwise(key.value));
    }
  };
  explain([], (key) => {
    if (key === 'chain') return leftOut(policy, defaults);
    return key === 'severities' ? [] : [KEPT];
  });
  explain(['severities']);
  policy.chain.forEach((_link, index) => {
    const options = ['chain', String(index), 'options'];
    explain(options);
    const rules = document.getIn([...options, 'velocity']) as { items?: unknown[] } | undefined;
    for (const map of [mapAt(document, [...options, 'maxAmount']), ...(rules?.items ?? [])]) {
      if (isMap(map)) map.flow = true;
    }
  });
  return document.toString({ lineWidth: 100 });
}

function departures(policy: Policy, defaults: Policy): object {
  const chain = policy.chain.map(({ options, ...link }) => {
    const usual = defaults.chain.find(({ handler }) => handler === link.handler)?.options ?? {};
    const own = differing(options, usual);
    return Object.keys(own).length > 0 ? { ...link, options: own } : link;
  });
  const usualChain = defaults.chain.map(({ handler }) => ({ handler }));
  return differing({ ...policy, chain }, { ...defaults, chain: usualChain });
}

function differing(given: object, usual: Record<string, unknown>): object {
  return Object.fromEntries(
    Object.entries(given).filter(([name, value]) => !isDeepStrictEqual(value, usual[name])),
  );
}

function leftOut({ chain }: Policy, defaults: Policy): string[] {
  return defaults.chain
    .filter(({ handler }) => !chain.some((link) => link.handler === handler))
    .map(({ handler }) => `${handler} is left out, as it was when the orders were judged.`);
}

function heading({ orders, later, notes }: Findings): string[] {
  const lines = [`Proposed from ${countOf(orders)}. What is not written here is the default.`];
  if (later) {
    const { learntFrom, orders: tried, before, after } = later;
    lines.push(
      `Learnt from the first ${figure(learntFrom)} alone, it held ${percent(after.review, tried)} ` +
        `of the next ${figure(tried)} and refused ${percent(after.rejected, tried)}, where the ` +
        `policy before it held ${percent(before.review, tried)} and refused ` +
        `${percent(before.rejected, tried)}.`,
    );
  }
  return [...lines, ...notes];
}

function mapAt(document: Document, path: string[]): YAMLMap<Scalar<string>> | undefined {
  const node = document.getIn(path);
  return isMap(node) ? (node as YAMLMap<Scalar<string>>) : undefined;
}

/** A method's name is the shop's text, and must not end the comment that it stands in. */
function comment(paragraphs: string[]): string {
  const line = new RegExp(`\\S.{0,${WIDTH - 1}}(?= |$)|\\S+`, 'gu');
  return paragraphs
    .map((text) => text.replace(/[\p{C}\p{Zl}\p{Zp}]/gu, '\uFFFD'))
    .flatMap((text) => text.match(line) ?? [])
    .map((text) => ` ${text}`)
    .join('\n');
}
