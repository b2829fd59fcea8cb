/** The steps of an RFC 6901 pointer in its URI fragment form, such as `#/items/0/qty`. */
export function stepsOf(pointer: string): string[] {
  return pointer
    .split('/')
    .slice(1)
    .map((step) => decoded(step).replaceAll('~1', '/').replaceAll('~0', '~'));
}

export type Path = (string | number)[];

export const hasMembers = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && !!value;

export function valueAt(document: unknown, path: Path): unknown {
  return path.reduce((value, step) => (hasMembers(value) ? value[step] : undefined), document);
}

/** A copy with one member replaced, and whatever should hold it made. */
export function replaced(document: unknown, [step, ...rest]: Path, value: unknown): unknown {
  if (step === undefined) return value;
  const members = hasMembers(document) ? document : {};
  const copy = Array.isArray(members) ? [...(members as unknown[])] : { ...members };
  return Object.assign(copy, { [step]: replaced(members[step], rest, value) });
}

/** Whatever a member holds, for an input. */
export function textOf(value: unknown): string {
  if (value == null) return '';
  return typeof value === 'string' ? value : JSON.stringify(value);
}

// A policy's own rules and remote checks write their pointers themselves.
function decoded(step: string): string {
  try {
    return decodeURIComponent(step);
  } catch {
    return step;
  }
}
