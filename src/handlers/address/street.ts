import type { Address } from '../../domain/order.js';

/** Where nearly every door has a number. In Britain and Ireland, for one, a house may have a name. */
const NUMBERED = new Set(
  'AR AT AU BE BR CA CH CL CZ DE DK ES FI FR HR HU IT LU MX NL NO NZ PL SE SI SK US'.split(' '),
);

/** A number in words, the marks for a house without one, and mail that goes to no door. */
const IN_PLACE_OF_A_NUMBER = new RegExp(
  [
    /^(?:one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve)\b/,
    /\b(?:s ?[/.] ?n|sn|snc|s\.n\.c|sin n[uú]mero|sem n[uú]mero|bb)\b/,
    /\b(?:lieu[- ]?dit|hameau|domaine|ch[aâ]teau|ferme|localit[aà]|contrada)/,
    /\b(?:general delivery|poste restante|postlagernd)\b/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'i',
);

/** What seems to be missing from the street, on either of its lines. */
export function doubtAboutStreet({
  street,
  street2 = '',
  country = '',
}: Address): string | undefined {
  if (street === undefined) return undefined;
  const lines = `${street} ${street2}`;
  const hasNumber = /\p{N}/u.test(lines);
  // Japan numbers its blocks, and the district's name is often written with the city.
  if (!/\p{L}/u.test(lines) && !(hasNumber && country === 'JP')) return 'The street has no name.';
  if (hasNumber || !NUMBERED.has(country) || IN_PLACE_OF_A_NUMBER.test(lines)) return undefined;
  return 'The street has no house number.';
}
