import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { OrderValidator, type CheckContext } from '../../chain/order-validator.js';
import { placeCode } from '../../domain/address/territory.js';
import type { Issue } from '../../domain/finding.js';
import type { Order } from '../../domain/order.js';
import { checkDestination, checkPartial } from './address-checks.js';
import { ADDRESS_CODES } from './address.codes.js';
import { checkContacts } from './contact-checks.js';
import { checkPlace } from './place-checks.js';
import { PostcodeTables } from './postcode-tables.js';

const country = z
  .string()
  .overwrite((text) => placeCode(text) ?? text)
  .refine((text) => placeCode(text) !== undefined, {
    error: ({ input }) => `"${String(input)}" is not a country. Use a code such as US or GB.`,
  });

const options = z.strictObject({
  countries: z
    .array(country)
    .min(1, 'List at least one country, or use null to ship everywhere.')
    .nullable()
    .default(null)
    .describe('The countries that orders are shipped to, by code or name; null for all.'),
});
type Options = z.infer<typeof options>;

/** Can the order be delivered, and its customer reached? */
@Injectable()
export class AddressValidationHandler extends OrderValidator<Options> {
  readonly name = 'AddressValidation';
  readonly codes = ADDRESS_CODES;
  override readonly options = options;

  constructor(private readonly tables: PostcodeTables = new PostcodeTables()) {
    super();
  }

  check(order: Order, { options }: CheckContext<Options>): Issue[] {
    const { requiresShipping, shippingAddress, billingAddress } = order;
    return [
      ...(requiresShipping
        ? checkDestination(shippingAddress, options.countries)
        : checkPartial(shippingAddress, '#/shippingAddress')),
      ...checkPlace(shippingAddress, '#/shippingAddress', this.tables),
      ...checkPartial(billingAddress, '#/billingAddress'),
      ...checkPlace(billingAddress, '#/billingAddress', this.tables),
      ...checkContacts(order),
    ];
  }
}
