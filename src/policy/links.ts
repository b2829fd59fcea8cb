import type { OrderValidator, WrittenCondition } from '../chain/order-validator.js';

/** A link as it was written, or as it was read. */
export type AnyLink = Partial<Record<'handler' | 'name' | 'when' | 'options', unknown>>;

export function handlerOf(
  link: AnyLink | undefined,
  handlers: readonly OrderValidator[],
): OrderValidator | undefined {
  return handlers.find(({ name }) => name === link?.handler);
}

/** The link's name in results. Its options must have been read. */
export function nameOf(link: AnyLink, handlers: readonly OrderValidator[]): string {
  return String(link.name ?? handlerOf(link, handlers)?.linkName?.(link.options) ?? link.handler);
}

/** The link's own condition and those in its options, with pointers under `at`. */
export function conditionsOf(
  { when, options }: AnyLink,
  handler: OrderValidator | undefined,
  at: string,
): WrittenCondition[] {
  return [
    ...(typeof when === 'string' ? [{ pointer: `${at}/when`, source: when }] : []),
    ...(handler?.conditionsIn?.(options) ?? []).map((found) => inOptions(at, found)),
  ];
}

/** Moves a pointer that starts at a link's options to its place in the policy. */
export function inOptions<Found extends { pointer: string }>(at: string, found: Found): Found {
  return { ...found, pointer: `${at}/options${found.pointer.slice(1)}` };
}
