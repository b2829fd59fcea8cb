import { z } from 'zod';

export const ROLES = ['checkout', 'reviewer', 'admin'] as const;
export type Role = (typeof ROLES)[number];

export interface ApiKey {
  name: string;
  role: Role;
  secret: string;
}

const FORM = 'must be name:role:secret entries, separated by commas';

const apiKey = z.object(
  {
    name: z.string().min(1, FORM).max(100, 'has a name of over 100 characters'),
    role: z.enum(ROLES, `has a role that is none of ${ROLES.join(', ')}`),
    secret: z
      .string()
      .min(24, 'has a secret of fewer than 24 characters')
      .regex(/^[\x21-\x7e]+$/, 'has a secret with a space or a character outside ASCII'),
  },
  FORM,
);

/** Reads `API_KEYS`. Two entries may share a name, which is how a secret is rotated. */
export const apiKeys = z
  .string()
  .transform((text) =>
    text
      .replace(/,$/, '')
      .split(',')
      .map(
        (entry): unknown => /^(?<name>.*?):(?<role>.*?):(?<secret>.*)$/.exec(entry.trim())?.groups,
      ),
  )
  .pipe(z.array(apiKey))
  .refine(
    (keys) => new Set(keys.map(({ secret }) => secret)).size === keys.length,
    'has the same secret twice',
  );
