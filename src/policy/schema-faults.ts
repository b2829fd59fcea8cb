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

const MOST_PRUNINGS = 6;

/**
 * Parses what is left of a value without its faulty parts, so that checks which need a parsed value
 * can still look at the rest. Defaults take the place of what was dropped.
 */
export function parseSoundPart<Output>(
  schema: z.ZodType<Output>,
  value: unknown,
): Output | undefined {
  let rest = value;
  for (let round = 0; round < MOST_PRUNINGS; round++) {
    const { data, error } = schema.safeParse(rest);
    if (!error) return data;
    const paths = error.issues.flatMap((issue) =>
      issue.code === 'unrecognized_keys'
        ? issue.keys.map((key) => [...issue.path, key])
        : [issue.path],
    );
    rest = without(rest, paths);
  }
  return undefined;
}

/** An object that lacks a required member goes whole. */
function without(value: unknown, paths: PropertyKey[][]): unknown {
  if (paths.length === 0) return value;
  if (typeof value !== 'object' || value === null) return undefined;
  const below = new Map<string, PropertyKey[][]>();
  for (const [step, ...more] of paths) {
    if (step === undefined || !Object.hasOwn(value, step)) return undefined;
    if (!below.has(String(step))) below.set(String(step), []);
    below.get(String(step))!.push(more);
  }
  const kept = Object.entries(value)
    .map(([key, member]) => [key, without(member, below.get(key) ?? [])] as const)
    .filter(([, member]) => member !== undefined);
  return Array.isArray(value) ? kept.map(([, member]) => member) : Object.fromEntries(kept);
}
