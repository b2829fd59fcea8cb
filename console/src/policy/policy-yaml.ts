import { Document, isScalar, visit, type Node } from 'yaml';
import type { Policy } from '../api/types';

/** As people write it: plain lists, and velocity rules, each on one line. */
export function toYaml(policy: Policy): string {
  const document = new Document(policy);
  layOut(document);
  return document.toString(STYLE);
}

export const STYLE = { lineWidth: 0, flowCollectionPadding: false };

export function layOut(node: Document | Node): void {
  visit(node, {
    Seq(_key, list) {
      list.flow = list.items.every(isScalar);
    },
    Map(key, map) {
      map.flow = map.items.length === 0 || (typeof key !== 'string' && map.has('window'));
    },
  });
}
