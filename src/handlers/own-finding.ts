import { z } from 'zod';

/** The code of a finding that a shop's own rule or endpoint reports. */
export const ownCode = z
  .string()
  .max(100)
  .regex(
    /^[A-Za-z][\w.-]*$/,
    'A code has letters, digits, "_", "-" and ".", as in custom.large_order.',
  );

/** Where such a finding points. The plain form of a JSON Pointer is taken too. */
export const ownPointer = z
  .string()
  .max(255)
  .regex(/^(#|#?\/[!-~]*)$/, 'A pointer leads into the order, as in #/totalAmount.')
  .overwrite((pointer) => (pointer.startsWith('/') ? `#${pointer}` : pointer));
