/* eslint-disable @typescript-eslint/explicit-function-return-type -- zod infers these types */
import { z } from 'zod';
import { currencyCode, duration } from '../handlers/option-types.js';
import { DEFAULT_TIMEOUT_MS } from '../chain/timed-check.js';
import { SEVERITIES } from '../domain/finding.js';
import { ON_ERROR } from '../domain/policy.js';

export const MAX_LINKS = 50;

/** What holds for a link that does not say. A stored policy does not spell these out. */
export const LINK_DEFAULTS = {
  stopOnFailure: false,
  timeoutMs: DEFAULT_TIMEOUT_MS,
  onError: 'fail',
};

export function linkSchema(handlerNames: string[], options: z.ZodType) {
  return z.strictObject({
    handler: z.enum(handlerNames),
    name: z
      .string()
      .regex(/^[\w .:-]{1,64}$/, 'A name is up to 64 letters, digits, spaces and . : _ -')
      .optional()
      .describe("The link's name in results, if the handler stands in the chain more than once."),
    options,
    when: z
      .string()
      .optional()
      .describe('A CEL condition on the order. If false, the link is skipped.'),
    stopOnFailure: z
      .boolean()
      .optional()
      .describe('A reject finding skips the links after this one.'),
    timeoutMs: z.int().min(1).max(60_000).optional().describe(`Default: ${DEFAULT_TIMEOUT_MS}.`),
    onError: z
      .enum(ON_ERROR)
      .optional()
      .describe('What becomes of the order if the link throws or times out. Default: fail.'),
  });
}

export function policySchema(link: z.ZodType) {
  return z.strictObject({
    $schema: z.string().optional(),
    currencies: z
      .array(currencyCode)
      .min(1)
      .default(['USD', 'EUR', 'GBP'])
      .describe("The currencies that the shop takes. The first is an order's default."),
    chain: z.array(link).max(MAX_LINKS).optional().describe('Every link that is wanted, in order.'),
    severities: z.record(z.string(), z.enum(SEVERITIES)).default({}).describe('By finding code.'),
    reviewExpiry: duration
      .default('72h')
      .describe('How long a held order waits before it is rejected.'),
  });
}
