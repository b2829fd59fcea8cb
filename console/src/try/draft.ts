import { stepsOf } from '../api/pointer';

// The order being tried is JSON text, which may hold anything. The form reads and writes it by pointer.

type Members = Record<string, unknown>;

const hasMembers = (value: unknown): value is Members => typeof value === 'object' && !!value;

export function parseDraft(text: string): object | undefined {
  try {
    const order: unknown = JSON.parse(text);
    return hasMembers(order) && !Array.isArray(order) ? order : undefined;
  } catch {
    return undefined;
  }
}

export function valueAt(order: object, pointer: string): unknown {
  return stepsOf(pointer).reduce<unknown>(
    (value, step) => (hasMembers(value) ? value[step] : undefined),
    order,
  );
}

/** The order's text with one member replaced. `undefined` removes it. */
export function withValue(order: object, pointer: string, value: unknown): string {
  const replace = (parent: unknown, [step, ...rest]: string[]): unknown => {
    if (step === undefined) return value;
    const members = hasMembers(parent) ? parent : {};
    const copy = Array.isArray(members) ? [...(members as unknown[])] : { ...members };
    return Object.assign(copy, { [step]: replace(members[step], rest) });
  };
  return JSON.stringify(replace(order, stepsOf(pointer)), null, 2);
}
