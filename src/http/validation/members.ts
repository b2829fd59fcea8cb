import { applyDecorators, type Type } from '@nestjs/common';
import { ApiProperty, type ApiPropertyOptions } from '@nestjs/swagger';
import { IsOptional, ValidateBy, ValidateIf, type ValidationArguments } from 'class-validator';
import { didYouMean, nearestName } from '../../domain/fault.js';
import { AMOUNT_LIMIT, isDecimal, abs, MICROS_PER_UNIT, toMicros } from '../../domain/money.js';

// Each decorator here states one member for class-validator and for the OpenAPI document at once.

/** Says what is wrong with a value, or nothing if it is fine. It never repeats the value. */
export type Complaint = (value: unknown, holder: Record<string, unknown>) => string | undefined;

export interface MemberOptions {
  /** Otherwise it may be absent or `null`. */
  required?: boolean;
  /** Makes it required, and not blank, in some objects only. */
  requiredIf?: { holds: (holder: Record<string, unknown>) => boolean; message: string };
  description?: string;
  example?: unknown;
}

/** What is inside a member, where each part has a pointer of its own. */
export type Nesting =
  | { kind: 'object'; dto: Type<object> }
  | { kind: 'list'; dto: Type<object>; max: number }
  | { kind: 'map'; complain: EntryComplaint; max: number };

type EntryComplaint = (value: unknown, key: string) => string | undefined;

export const MAX_TEXT = 255;

export function Satisfies(
  name: string,
  complain: Complaint,
  constraints: unknown[] = [],
): PropertyDecorator {
  const complaintOf = (value: unknown, args?: ValidationArguments): string | undefined =>
    complain(value, args?.object as Record<string, unknown>);
  return ValidateBy({
    name,
    constraints,
    validator: {
      validate: (value, args) => complaintOf(value, args) === undefined,
      defaultMessage: (args) => complaintOf(args?.value, args) ?? '',
    },
  });
}

export function Member(
  complain: Complaint,
  schema: ApiPropertyOptions,
  { required = false, requiredIf, description, example }: MemberOptions = {},
  nesting?: Nesting,
): PropertyDecorator {
  const check: Complaint = (value, holder) => {
    if (requiredIf && isBlank(value) && requiredIf.holds(holder)) return requiredIf.message;
    return value == null ? 'This member is required.' : complain(value, holder);
  };
  const optional = requiredIf
    ? ValidateIf(
        (holder: Record<string, unknown>, value) => value != null || requiredIf.holds(holder),
      )
    : IsOptional();
  return applyDecorators(
    ApiProperty({ ...schema, required, description, example } as ApiPropertyOptions),
    Satisfies('member', check, nesting && [nesting]),
    ...(required ? [] : [optional]),
  );
}

export function textComplaint(value: unknown, maxLength = MAX_TEXT): string | undefined {
  if (typeof value !== 'string') return 'This must be a string.';
  if (value.length > maxLength && (value.length > 2 * maxLength || [...value].length > maxLength)) {
    return `This may be at most ${maxLength} characters long.`;
  }
  if (value.includes('\0')) return 'This must not hold a NUL character.';
  return value.isWellFormed() ? undefined : 'This holds half of a Unicode surrogate pair.';
}

export function IsText(options: MemberOptions & { maxLength?: number } = {}): PropertyDecorator {
  const { maxLength = MAX_TEXT, required } = options;
  const complain: Complaint = (value) =>
    textComplaint(value, maxLength) ??
    (required && isBlank(value) ? 'This must not be blank.' : undefined);
  return Member(complain, { type: 'string', maxLength }, options);
}

/** A member of staff's own words. */
export function IsNote(): PropertyDecorator {
  return IsText({ maxLength: 1000, description: 'Why, for those who read it later.' });
}

/** Text of some form. A blank counts as absent. */
export function IsTextLike(
  test: (text: string) => boolean,
  form: string,
  options?: MemberOptions,
): PropertyDecorator {
  const complain: Complaint = (value) =>
    textComplaint(value) ??
    (isBlank(value) || test(String(value).trim()) ? undefined : `This must be ${form}.`);
  return Member(complain, { type: 'string' }, options);
}

/** An identifier, which callers also send as a whole number. */
export function IsIdentifier(options?: MemberOptions): PropertyDecorator {
  const complain: Complaint = (value) => {
    if (typeof value === 'string') return textComplaint(value);
    if (Number.isSafeInteger(value) && Number(value) >= 0) return undefined;
    return 'This must be a string, or a whole number of at most 15 digits.';
  };
  return Member(
    complain,
    { oneOf: [{ type: 'string', maxLength: MAX_TEXT }, { type: 'integer' }] },
    options,
  );
}

export function numericComplaint(value: unknown): string | undefined {
  const isNumeric =
    typeof value === 'number' ||
    (typeof value === 'string' && value.length <= MAX_TEXT && isDecimal(value));
  return isNumeric ? undefined : 'This must be a number, or a string of one such as "19.99".';
}

export function amountComplaint(value: unknown): string | undefined {
  const isBelowLimit = (size: number): boolean =>
    size < AMOUNT_LIMIT - 1 ||
    (size <= AMOUNT_LIMIT &&
      abs(toMicros(value as string)) < BigInt(AMOUNT_LIMIT) * MICROS_PER_UNIT);
  return (
    numericComplaint(value) ??
    (isBelowLimit(Math.abs(Number(value))) ? undefined : 'An amount must be below 10^12.')
  );
}

export const NUMERIC: ApiPropertyOptions = { oneOf: [{ type: 'number' }, { type: 'string' }] };

export function IsAmount(options?: MemberOptions): PropertyDecorator {
  return Member(amountComplaint, NUMERIC, options);
}

export function wholeComplaint(value: unknown, min: number, max: number): string | undefined {
  const fits = typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max;
  return fits ? undefined : `This must be a whole number from ${min} to ${max}.`;
}

export function IsWhole(
  minimum: number,
  maximum: number,
  options?: MemberOptions,
): PropertyDecorator {
  return Member(
    (value) => wholeComplaint(value, minimum, maximum),
    { type: 'integer', minimum, maximum },
    options,
  );
}

export function IsFlag(options?: MemberOptions): PropertyDecorator {
  const complain: Complaint = (value) =>
    typeof value === 'boolean' ? undefined : 'This must be true or false.';
  return Member(complain, { type: 'boolean' }, options);
}

export function IsOneOf(values: readonly string[], options?: MemberOptions): PropertyDecorator {
  const complain: Complaint = (value) => {
    if (values.includes(value as string)) return undefined;
    const nearest = typeof value === 'string' ? nearestName(value, values) : undefined;
    return `This must be one of ${values.join(', ')}.${didYouMean(nearest)}`;
  };
  return Member(complain, { type: 'string', enum: [...values] }, options);
}

export function IsNested(dto: Type<object>, options?: MemberOptions): PropertyDecorator {
  const complain: Complaint = (value) => (isObject(value) ? undefined : NOT_AN_OBJECT);
  return Member(complain, { type: dto }, options, { kind: 'object', dto });
}

export function IsListOf(
  dto: Type<object>,
  maxItems: number,
  options?: MemberOptions,
): PropertyDecorator {
  const complain: Complaint = (value) => {
    if (!Array.isArray(value)) return 'This must be a list.';
    return value.length > maxItems ? `This may have at most ${maxItems} entries.` : undefined;
  };
  return Member(complain, { type: [dto], maxItems }, options, { kind: 'list', dto, max: maxItems });
}

/** An object with keys of the caller's choosing. An entry that is `null` counts as absent. */
export function IsMapOf(
  complainOfEntry: EntryComplaint,
  entry: object,
  max: number,
  options?: MemberOptions,
): PropertyDecorator {
  const complain: Complaint = (value) => {
    if (!isObject(value)) return NOT_AN_OBJECT;
    return Object.keys(value).length > max ? `This may have at most ${max} entries.` : undefined;
  };
  const schema = { type: 'object', additionalProperties: entry, maxProperties: max } as const;
  return Member(complain, schema, options, { kind: 'map', complain: complainOfEntry, max });
}

export const NOT_AN_OBJECT = 'This must be a JSON object.';

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isBlank(value: unknown): boolean {
  return value == null || (typeof value === 'string' && value.trim() === '');
}
