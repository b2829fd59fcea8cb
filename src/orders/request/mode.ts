import { ApiQuery } from '@nestjs/swagger';
import type { PlacementMode } from '../../chain/order-intake.js';
import { UnreadableInput } from '../../domain/fault.js';
import type { Request } from '../../http/exchange.js';
import { FromRequest } from '../../http/validation/parameters.js';

const FLAGS: Record<keyof PlacementMode, string> = {
  replace: 'True: if a live order has this reference, this is its new content.',
  advisory: 'True: the order exists whatever is found. It is always stored, and takes no stock.',
};

/** `?replace` and `?advisory`. Other parameters are a caller's own affair. */
export const Mode = (): ParameterDecorator =>
  FromRequest(
    (request) => ({ replace: flag(request, 'replace'), advisory: flag(request, 'advisory') }),
    ...Object.entries(FLAGS).map(([name, description]) =>
      ApiQuery({ name, description, type: 'boolean', required: false }),
    ),
  );

function flag({ query }: Request, name: keyof PlacementMode): boolean {
  const value = query[name] ?? 'false';
  if (value === 'true' || value === 'false') return value === 'true';
  throw new UnreadableInput([{ pointer: `#/${name}`, detail: 'This must be true or false.' }]);
}
