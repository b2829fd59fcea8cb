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
  'address.zip_unknown': {
    severity: 'warn',
    description: "The postcode is well formed, but not in its country's table.",
  },
  'address.city_mismatch': {
    severity: 'warn',
    description: 'The city, in that region, is far from the postcode.',
  },
  'address.street_doubtful': {
    severity: 'warn',
    description:
      "The street has no letter, or no house number where its country's addresses have one.",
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
  'address.email_typo': {
    severity: 'warn',
    description: "The e-mail address's domain is one slip from a big provider's.",
  },
});
