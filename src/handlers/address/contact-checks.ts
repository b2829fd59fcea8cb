import { isSupportedCountry, parsePhoneNumberFromString } from 'libphonenumber-js/min';
import { toPlain } from '../../domain/address/text.js';
import { didYouMean } from '../../domain/fault.js';
import type { Issue } from '../../domain/finding.js';
import type { Order } from '../../domain/order.js';
import { isEmail, suggestEmail, withoutTypo } from './email.js';

/** All that can be asked of a national number whose country is not known. */
const SOME_NUMBER = /^(?:[ ()./-]*\d){5,15}$/;

/** Judges the customer's e-mail address and every phone number in the order. */
export function checkContacts({ shippingAddress, billingAddress, customer }: Order): Issue[] {
  const issues: Issue[] = [];
  const checkPhone = (at: string, phone?: string, ...countries: (string | undefined)[]): void => {
    if (phone === undefined || isPhone(toPlain(phone), countries)) return;
    const detail = 'Give the whole phone number, with + and its country code if it is foreign.';
    issues.push({ code: 'address.phone_invalid', pointer: `#/${at}/phone`, detail });
  };
  // A gift's recipient is often given the buyer's number, so either country will do.
  const [shipping, billing] = [shippingAddress?.country, billingAddress?.country];
  checkPhone('shippingAddress', shippingAddress?.phone, shipping, billing);
  checkPhone('billingAddress', billingAddress?.phone, billing, shipping);
  checkPhone('customer', customer?.phone, shipping, billing);
  return customer?.email === undefined ? issues : [...issues, ...checkEmail(customer.email)];
}

function checkEmail(email: string): Issue[] {
  const pointer = '#/customer/email';
  if (!isEmail(email)) {
    const detail = 'An e-mail address is written like name@example.com.';
    return [{ code: 'address.email_invalid', pointer, detail, suggestion: suggestEmail(email) }];
  }
  const suggestion = withoutTypo(email);
  if (!suggestion) return [];
  const detail = `The e-mail address looks mistyped.${didYouMean(suggestion)}`;
  return [{ code: 'address.email_typo', pointer, detail, suggestion }];
}

function isPhone(number: string, countries: (string | undefined)[]): boolean {
  if (number.startsWith('+')) return parsePhoneNumberFromString(number)?.isValid() ?? false;
  const known = countries.filter((code) => code !== undefined && isSupportedCountry(code));
  if (known.length === 0) return SOME_NUMBER.test(number);
  return known.some((country) => parsePhoneNumberFromString(number, country)?.isValid());
}
