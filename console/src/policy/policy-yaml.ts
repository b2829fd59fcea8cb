import { Document, isScalar, visit } from 'yaml';
import type { Policy } from '../api/types';

/** As people write it: plain lists, and velocity rules, each on one line. */
export function toYaml(policy: Policy): string {
  const document = new Document(policy);
  visit(document, {
    Seq(_key, list) {
      list.flow = list.items.every(isScalar);
    },
    Map(key, map) {
      map.flow = map.items.length === 0 || (typeof key === 'number' && map.has('window'));
    },
  });
  return document.toString({ lineWidth: 0, flowCollectionPadding: false });
}
