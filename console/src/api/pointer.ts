/** The steps of an RFC 6901 pointer in its URI fragment form, such as `#/items/0/qty`. */
export function stepsOf(pointer: string): string[] {
  return pointer
    .split('/')
    .slice(1)
    .map((step) => decoded(step).replaceAll('~1', '/').replaceAll('~0', '~'));
}

// A policy's own rules and remote checks write their pointers themselves.
function decoded(step: string): string {
  try {
    return decodeURIComponent(step);
  } catch {
    return step;
  }
}
