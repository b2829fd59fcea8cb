import { z } from 'zod';
import { pointerTo, UnreadableInput } from '../domain/fault.js';
import { isDecimal, toMicros, type Micros } from '../domain/money.js';

// A platform's JSON varies with its version and its plug-ins, so only amounts and lines are strict.

const clip = (value: string | number, length: number): string =>
  String(value).replaceAll('\0', '').trim().slice(0, length).toWellFormed();

/** Text as an order takes it, or nothing. */
export const text = z
  .union([z.string(), z.number()])
  .transform((value) => clip(value, 255) || undefined)
  .optional()
  .catch(undefined);

export const flag = z.boolean().optional().catch(undefined);

export const money = z
  .union([z.string(), z.number()], 'This must be an amount.')
  .refine(
    (value) => String(value).length < 40 && isDecimal(String(value)),
    'This must be an amount.',
  )
  .transform((value): Micros => toMicros(value));

export const optionalMoney = z.preprocess((value) => value || undefined, money.optional());

export const quantity = z.coerce.number('This must be a quantity.');

export function listOf<Item>(item: z.ZodType<Item>): z.ZodType<Item[]> {
  return z.preprocess((value) => value ?? [], z.array(item));
}

/** An ISO time, taken to be in UTC if it has no offset. `Date.parse` would guess at any other. */
export const moment = text.transform((given) => {
  if (!given || !/^\d{4}-/.test(given)) return undefined;
  const time = Date.parse(/(Z|[+-]\d\d:?\d\d)$/.test(given) ? given : `${given}Z`);
  return time ? new Date(time).toISOString() : undefined;
});

/** @throws UnreadableInput */
export function parse<Payload>(schema: z.ZodType<Payload>, json: unknown): Payload {
  const { data, error } = schema.safeParse(json);
  if (!error) return data;
  const faults = error.issues.map(({ path, message }) => ({
    pointer: pointerTo(path),
    detail: message,
  }));
  throw new UnreadableInput(faults.slice(0, 10));
}

export function sum(amounts: (Micros | undefined)[]): Micros {
  return amounts.reduce<Micros>((total, amount) => total + (amount ?? 0n), 0n);
}

export function atLeast(floor: Micros, amount: Micros): Micros {
  return amount > floor ? amount : floor;
}

/** What the shopper chose. Both platforms hide a name that starts with an underscore. */
export function optionsOf(
  pairs: [string | undefined, unknown][],
): Record<string, string> | undefined {
  const shown = pairs.flatMap(([name, value]): [string, string][] => {
    const isText = typeof value === 'string' || typeof value === 'number';
    return name && !name.startsWith('_') && isText ? [[name, clip(value, 500)]] : [];
  });
  return shown.length > 0 ? Object.fromEntries(shown.slice(0, 20)) : undefined;
}

export function fullName(first?: string, last?: string): string | undefined {
  return clip([first, last].join(' '), 255) || undefined;
}
