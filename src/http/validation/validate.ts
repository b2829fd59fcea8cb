import type { Type } from '@nestjs/common';
import { validateSync } from 'class-validator';
import { isCardMember } from '../../domain/card-data.js';
import {
  didYouMean,
  nearestName,
  pointerTo,
  UnreadableInput,
  type Fault,
} from '../../domain/fault.js';
import { isObject, MAX_TEXT, NOT_AN_OBJECT, textComplaint, type Nesting } from './members.js';
import { shapeOf, surelyFits, type Shape } from './shape.js';

// More than the largest order can have by mistake; it bounds the answer to a body of junk.
const MAX_FAULTS = 20_000;

/** What other shops' APIs call our members, where that is no near spelling. */
const SYNONYMS: [own: string, others: RegExp][] = [
  ['qty', /^(quantity|count|units)$/i],
  ['zip', /^post(al)?_?code$/i],
  ['region', /^(state|province|county)(_?code)?$/i],
  ['street', /^(address_?)?(line)?_?1$|^address$/i],
  ['street2', /^(address_?)?(line)?_?2$/i],
];

type Path = (string | number)[];

/**
 * Checks plain JSON against a DTO class and converts nothing.
 * @throws UnreadableInput with every fault
 */
export function validate<Dto extends object>(dto: Type<Dto>, value: unknown): Dto {
  const faults: Fault[] = [];
  collectFaults(dto, value, [], faults);
  if (faults.length > 0) throw new UnreadableInput(faults);
  return value as Dto;
}

// Nesting is walked here because `@ValidateNested` lets a list pass for an object, and would
// validate every line of a list that is already too long.
function collectFaults(dto: Type<object>, value: unknown, path: Path, faults: Fault[]): void {
  if (faults.length >= MAX_FAULTS) return;
  if (!isObject(value))
    return void faults.push({ pointer: pointerTo(path), detail: NOT_AN_OBJECT });
  const shape = shapeOf(dto);
  if (!surelyFits(shape, value)) faults.push(...memberFaults(dto, value, path));
  for (const name in value) {
    const member = shape.get(name);
    if (!member && faults.length < MAX_FAULTS) faults.push(unknownMember(name, shape, path));
    if (member?.nesting) collectInside(member.nesting, value[name], [...path, name], faults);
  }
}

/** Looks inside a member only if it has the right outer form, which has its own fault otherwise. */
function collectInside(nesting: Nesting, value: unknown, path: Path, faults: Fault[]): void {
  if (nesting.kind === 'list') {
    if (!Array.isArray(value) || value.length > nesting.max) return;
    value.forEach((item, index) => collectFaults(nesting.dto, item, [...path, index], faults));
  } else if (!isObject(value)) {
    return;
  } else if (nesting.kind === 'object') {
    collectFaults(nesting.dto, value, path, faults);
  } else if (Object.keys(value).length <= nesting.max) {
    for (const [key, entry] of Object.entries(value)) {
      const detail =
        textComplaint(key) ?? (entry === null ? undefined : nesting.complain(entry, key));
      if (detail) faults.push({ pointer: pointerToKey(path, key), detail });
    }
  }
}

/** class-validator's verdict on one object's own members. */
export function memberFaults(
  dto: Type<object>,
  value: Record<string, unknown>,
  path: Path,
): Fault[] {
  const known = [...shapeOf(dto).keys()].map((name): [string, unknown] => [name, value[name]]);
  const instance = Object.assign(new dto(), Object.fromEntries(known));
  return validateSync(instance, { stopAtFirstError: true }).map(
    ({ property, constraints = {} }) => ({
      pointer: pointerTo([...path, property]),
      detail: Object.values(constraints).join(' '),
    }),
  );
}

function unknownMember(name: string, shape: Shape, path: Path): Fault {
  const pointer = pointerToKey(path, name);
  if (isCardMember(name, path.at(-1) === 'payment')) {
    const detail =
      'Never send a card number or security code. Send a token, a fingerprint, or bin and last4.';
    return { pointer, detail };
  }
  const synonym = SYNONYMS.find(([own, others]) => shape.has(own) && others.test(name));
  const suggestion = synonym?.[0] ?? nearestName(name, [...shape.keys()]);
  return { pointer, detail: `This member is not known.${didYouMean(suggestion)}`, suggestion };
}

/** A member's name is the caller's text too, and so may be long, or a card number. */
function pointerToKey(path: Path, key: string): string {
  return pointerTo([...path, key.slice(0, MAX_TEXT).replace(/\d(?:[ .-]?\d){11,}/g, '…')]);
}
