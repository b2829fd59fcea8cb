import { isMap, isNode, isScalar, isSeq, type Document } from 'yaml';
import { stepsOf } from '../api/pointer';

/** Where in a YAML or JSON text a pointer leads. A missing member leads to what should hold it. */
export function locate(document: Document, pointer: string): number {
  const [syntaxError] = document.errors;
  if (syntaxError) return syntaxError.pos[0];
  let node: unknown = document.contents;
  let offset = 0;
  for (const step of stepsOf(pointer)) {
    const pair = isMap(node)
      ? node.items.find(({ key }) => isScalar(key) && String(key.value) === step)
      : undefined;
    node = isSeq(node) ? node.items[Number(step)] : pair?.value;
    const start = pair?.key ?? node;
    if (!isNode(start) || !start.range) break;
    [offset] = start.range;
  }
  return offset;
}
