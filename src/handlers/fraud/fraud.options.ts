import { z } from 'zod';
import { currencyCode, duration } from '../option-types.js';
import { isUnassignedCode } from '../../domain/address/country.js';
import { placeCode } from '../../domain/address/territory.js';
import { SEVERITIES } from '../../domain/finding.js';
import { AMOUNT_LIMIT } from '../../domain/money.js';
import { KEY_KINDS } from '../../domain/order-keys.js';

const amount = z.union(
  [z.number().nonnegative().lt(AMOUNT_LIMIT), z.string().regex(/^\d{1,12}(\.\d+)?$/), z.null()],
  'An amount is a number from 0, or null for no limit.',
);

// Any other unknown code is a typing error that would block nobody.
const country = z
  .string()
  .refine(
    (text) => placeCode(text) ?? isUnassignedCode(text.toUpperCase()),
    'This is not a country.',
  )
  .overwrite((text) => placeCode(text) ?? text.toUpperCase());

const velocityRule = z
  .strictObject({
    by: z.enum([...KEY_KINDS, 'reference']),
    distinct: z
      .enum(KEY_KINDS)
      .optional()
      .describe('Count different keys of this kind, not attempts.'),
    of: z
      .enum(['attempts', 'declines'])
      .optional()
      .describe('With declines, the rule fires once the key has `max` of them.'),
    window: duration,
    max: z.int().min(0).max(10_000),
    severity: z.enum(SEVERITIES).optional(),
  })
  .refine(({ by, distinct }) => by !== distinct, {
    path: ['distinct'],
    // Also when another member of the rule is at fault.
    when: ({ value }) => value instanceof Object && 'by' in value,
    error: 'A key is only ever one of its own kind: name another kind than in "by".',
  });

export const fraudOptions = z.strictObject({
  maxAmount: z
    .record(currencyCode, amount)
    .nullable()
    .default({ USD: 10000, EUR: 10000, GBP: 10000 })
    .describe('The highest total that passes, for each currency; null for no limit.'),
  blockedCountries: z.array(country).default(['XX', 'YY', 'ZZ']),
  velocity: z
    .array(velocityRule)
    .max(50)
    .default([
      { by: 'card', window: '1h', max: 10 },
      { by: 'email', window: '1h', max: 20 },
      { by: 'ip', distinct: 'card', window: '10m', max: 5, severity: 'reject' },
      { by: 'reference', of: 'declines', window: '1h', max: 5, severity: 'reject' },
      { by: 'ip', of: 'declines', window: '1h', max: 10, severity: 'reject' },
    ])
    .describe('Limits on attempts, refused ones included.'),
});

export type FraudOptions = z.infer<typeof fraudOptions>;
