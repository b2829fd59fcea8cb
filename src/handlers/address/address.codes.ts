import { publicCodes } from '../../chain/order-validator.js';

export const ADDRESS_CODES = publicCodes({
  'address.required': {
    severity: 'reject',
    description: 'The order is to be shipped, and has no shipping address.',
  },
  'address.street_required': {
    severity: 'reject',
    description: 'The shipping address has no street.',
  },
  'address.city_required': {
    severity: 'reject',
    description: "The shipping address has no city, and its country's post needs one.",
  },
  'address.zip_required': {
    severity: 'reject',
    description: "The shipping address has no postcode, and its country's post needs one.",
  },
  'address.country_required': {
    severity: 'reject',
    description: 'The shipping address has no country.',
  },
  'address.unknown_country': {
    severity: 'reject',
    description: 'No country has this code or name, or several do.',
  },
  'address.not_served': {
    severity: 'reject',
    description: 'The shipping country is not among `countries`.',
  },
  'address.zip_invalid': {
    severity: 'reject',
    description: "The postcode is not of its country's form.",
  },
  'address.zip_doubtful': {
    severity: 'warn',
    description: "The postcode is not of its country's form, but that need not stop the order.",
  },
  'address.region_mismatch': {
    severity: 'warn',
    description: 'The postcode belongs to another region.',
  },
  'address.corrected': {
    severity: 'warn',
    description: "The postcode's leading zeros were restored, as its region confirms.",
  },
  'address.po_box': { severity: 'ignore', description: 'The shipping address is a PO box.' },
  'address.phone_invalid': { severity: 'warn', description: 'A phone number cannot be dialled.' },
  'address.email_invalid': {
    severity: 'reject',
    description: "The customer's e-mail address is not one.",
  },
});
