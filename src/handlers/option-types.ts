import { z } from 'zod';
import { isCurrency } from '../domain/currency.js';
import { DURATION, durationMs } from '../domain/duration.js';

const NOT_A_DURATION = 'A duration is a whole number and s, m, h or d, such as 10m or 72h.';

export const duration = z
  .string(NOT_A_DURATION)
  .regex(DURATION, { error: NOT_A_DURATION, abort: true })
  .refine((text) => durationMs(text) <= durationMs('3650d'), 'A duration is at most 3650d.');

export const currencyCode = z
  .string()
  .toUpperCase()
  .refine(isCurrency, 'This is not an ISO 4217 currency code.');
