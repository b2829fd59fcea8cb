import { v7, validate } from 'uuid';

/** A UUID that sorts by time, so that its index grows at the end. */
export function newId(): string {
  return v7();
}

export function isId(text: string): boolean {
  return validate(text);
}
