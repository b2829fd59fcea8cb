import { randomUUID } from 'node:crypto';

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;

/** A version 7 UUID: it starts with the time, so that its index grows at the end. */
export function newId(): string {
  const time = Date.now().toString(16).padStart(12, '0');
  // `randomUUID` draws its entropy in bulk, which makes it far cheaper than asking for each id.
  return `${time.slice(0, 8)}-${time.slice(8)}-7${randomUUID().slice(15)}`;
}

export function isId(text: string): boolean {
  return UUID.test(text);
}
