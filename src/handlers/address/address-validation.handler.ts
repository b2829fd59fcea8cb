import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { OrderValidator, type CheckContext } from '../../chain/order-validator.js';
import { countryCode, isCountryCode } from '../../domain/address/country.js';
import type { Issue } from '../../domain/finding.js';
import type { Order } from '../../domain/order.js';
import { ADDRESS_CODES } from './address.codes.js';

const country = z
  .string()
  .overwrite((text) => countryCode(text) ?? text)
  .refine(isCountryCode, {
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

  check({ shippingAddress, requiresShipping }: Order, { options }: CheckContext<Options>): Issue[] {
    if (!requiresShipping) return [];
    const pointer = '#/shippingAddress';
    if (!shippingAddress) {
      return [{ code: 'address.required', pointer, detail: 'The order needs a shipping address.' }];
    }
    const issues: Issue[] = [];
    for (const member of ['street', 'city', 'country'] as const) {
      if (shippingAddress[member] !== undefined) continue;
      const detail = `The address needs a ${member}.`;
      issues.push({ code: `address.${member}_required`, pointer: `${pointer}/${member}`, detail });
    }
    const { country } = shippingAddress;
    if (country === undefined) return issues;
    if (!isCountryCode(country)) {
      const detail = `"${country}" is not a country.`;
      issues.push({ code: 'address.unknown_country', pointer: `${pointer}/country`, detail });
    } else if (options.countries && !options.countries.includes(country)) {
      const detail = `Orders are not shipped to ${country}.`;
      issues.push({ code: 'address.not_served', pointer: `${pointer}/country`, detail });
    }
    return issues;
  }
}
