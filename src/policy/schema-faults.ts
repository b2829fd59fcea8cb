import { z } from 'zod';
import { didYouMean, nearestName, pointerTo, type Fault } from '../domain/fault.js';

/** Parses a value, or adds its faults under the pointer `at`, with a name for each misspelling. */
export function parseCollecting<Output>(
  schema: z.ZodType<Output>,
  value: unknown,
  at: string,
  faults: Fault[],
): Output | undefined {
  const { data, error } = schema.safeParse(value, { error: explain, reportInput: true });
  for (const issue of error?.issues ?? []) {
    const pointer = (...more: string[]): string =>
      at + pointerTo([...issue.path, ...more]).slice(1);
    if (issue.code === 'unrecognized_keys') {
      const known = issue.message.split(', ');
      for (const key of issue.keys) {
        const suggestion = nearestName(key, known);
        faults.push({
          pointer: pointer(key),
          detail: `This member is not known.${didYouMean(suggestion)}`,
          suggestion,
        });
      }
    } else if (issue.code === 'invalid_value') {
      const allowed = issue.values.map(String);
      const suggestion =
        typeof issue.input === 'string' ? nearestName(issue.input, allowed) : undefined;
      const detail = `This must be one of ${allowed.join(', ')}.${didYouMean(suggestion)}`;
      faults.push({ pointer: pointer(), detail, suggestion });
    } else {
      const cause = issue.code === 'invalid_key' ? issue.issues[0] : undefined;
      faults.push({ pointer: pointer(), detail: (cause ?? issue).message });
    }
  }
  return data;
}

const explain: z.core.$ZodErrorMap = (issue) => {
  // Only here is the object's schema at hand, so its members travel on in the message.
  if (issue.code === 'unrecognized_keys')
    return Object.keys((issue.inst as z.ZodObject).shape).join(', ');
  if (issue.code !== 'invalid_type') return undefined;
  if (issue.input === undefined) return 'This member is required.';
  if (issue.expected !== 'object' || !(issue.inst instanceof z.ZodObject)) return undefined;
  const [first] = Object.keys(issue.inst.shape).filter((name) => name !== '$schema');
  return `This must be an object, such as { ${first ? `${first}: … ` : ''}}.`;
};
