import type { Draft } from '../draft.js';
import { isGood } from '../samples.js';
import type { Lesson, Study } from '../study.js';
import { shareOf } from '../wording.js';

/** Up to this share of the orders, a finding is a slip and stays as it is. */
export const RARE = 0.0025;
export const NEARLY_ALL = 0.9;
/** Incomplete orders are held while they are no more than this share, all kinds together. */
const FEW = 0.02;
/** From this share on, the shop does not ask for a part of the address. */
const MANY = 0.2;

const DUPLICATES = 'fraud.duplicate_items';
const UNKNOWN = 'inventory.unknown_product';
const NO_STREET = 'address.street_required';
const ADDRESS_PARTS = {
  [NO_STREET]: 'street',
  'address.city_required': 'city',
  'address.zip_required': 'postcode',
  'address.country_required': 'country',
};

export const learnRepeatedLines: Lesson = (study, draft) => {
  const { good, terms } = study;
  const count = study.countWith(DUPLICATES);
  if (count > good.length * Math.min(RARE, terms.reviewRate / 4)) {
    const evidence = `${shareOf(count, good.length)} have one product on several lines.`;
    draft.setSeverity(DUPLICATES, 'ignore', evidence);
  } else {
    study.stop(({ codes }) => codes.includes(DUPLICATES));
  }
};

export const learnCatalog: Lesson = (study, draft) => {
  if (study.good.some(({ hasCatalog }) => hasCatalog)) {
    excuse(UNKNOWN, 'have a product that is not in the catalogue', study, draft);
  } else if (draft.option('maxQuantity') !== undefined) {
    const evidence = 'No catalogue was given. Take this out once the service has your products.';
    draft.setSeverity(UNKNOWN, 'ignore', evidence);
  }
};

/** Learns what the shop does not ask for. What is there and malformed stays refused. */
export const learnAddresses: Lesson = (study, draft) => {
  const { length } = study.good;
  excuse('address.required', 'have no shipping address', study, draft);
  const hasNoStreets = study.countWith(NO_STREET) > length * NEARLY_ALL;
  for (const [code, part] of Object.entries(ADDRESS_PARTS)) {
    const count = study.countWith(code);
    if (count < length * MANY) continue;
    const severity = hasNoStreets || count > length * NEARLY_ALL ? 'ignore' : 'warn';
    draft.setSeverity(code, severity, `${shareOf(count, length)} have no ${part}.`);
  }
  if (hasNoStreets) {
    const evidence = 'Without streets, nothing is delivered by these addresses.';
    draft.setSeverity('address.unknown_country', 'warn', evidence);
  }
};

/** The more orders lack something, the less its lack weighs. */
function excuse(code: string, lack: string, study: Study, draft: Draft): void {
  const { length } = study.good;
  const count = study.countWith(code);
  if (count <= length * RARE) return;
  const evidence = `${shareOf(count, length)} ${lack}.`;
  if (count > length * NEARLY_ALL) return draft.setSeverity(code, 'ignore', evidence);
  const held = [...study.stopped].filter(isGood).length;
  if (count > 1 && held + count > length * FEW) return draft.setSeverity(code, 'warn', evidence);
  draft.setSeverity(code, 'review', evidence);
  study.stop(({ codes }) => codes.includes(code));
}
