import { hasMembers, replaced, stepsOf, valueAt } from '../api/pointer';

// The order being tried is JSON text, which may hold anything. The form reads and writes it by pointer.

export function parseDraft(text: string): object | undefined {
  try {
    const order: unknown = JSON.parse(text);
    return hasMembers(order) && !Array.isArray(order) ? order : undefined;
  } catch {
    return undefined;
  }
}

export function memberAt(order: object, pointer: string): unknown {
  return valueAt(order, stepsOf(pointer));
}

/** The order's text with one member replaced. `undefined` removes it. */
export function withValue(order: object, pointer: string, value: unknown): string {
  return JSON.stringify(replaced(order, stepsOf(pointer), value), null, 2);
}
