// Values that name too little to match any order. Each test errs towards letting a value through.

const STREET_WORD =
  /^(st(reet)?|r(oa)?d|ave?(nue)?|b(ou)?le?v(ar)?d|dr(ive)?|la?ne?|way|c(our)?t|pl(ace)?|close|crescent|terrace|sq(uare)?|h(igh)?wa?y|p(ar)?kwa?y|circle|trail)$/;
const DIRECTION = /^([ns][ew]?|[ew]|north|south|east|west)$/;
const UNIT = /[\s,]+(apt|apartment|flat|unit|suite|ste|floor|#)\.?\s*#?\w+$/i;
const HOUSE_NUMBER = /^\d{1,3}[a-z]?$/;
const ROMANCE_STREET = /^\d+\w* (rue|avenue|boulevard|chemin|place)( de| du| des| de la)? \S+$/;

/** Takes an address without its country. */
export function isStreetAlone(address: string): boolean {
  const parts = address
    .replace(UNIT, '')
    .toLowerCase()
    .split(/[,\n]/)
    .filter((part) => part.trim());
  const words = parts.join(' ').replaceAll('.', ' ').trim().split(/\s+/);
  const numbers = words.filter((word) => /\d/.test(word));
  // One word may be a whole address as a decision's `keys` show it, which ends in a country.
  if (words.length === 1) return numbers.length === 0 || /^\d+$/.test(words[0]!);
  const endsInHouseNumber = numbers.length === 1 && HOUSE_NUMBER.test(words.at(-1)!);
  if (endsInHouseNumber) return true;
  if (parts.length > 1) return false;
  if (words.length === 2) return !/\d{4}/.test(words[1]!);
  const last = words.findLast((word) => !DIRECTION.test(word)) ?? '';
  return STREET_WORD.test(last) || ROMANCE_STREET.test(words.join(' '));
}

/** A card's last digits or its bin, however masked or captioned, but not both. */
export function isPartOfCard(value: string): boolean {
  const bare = value
    .replace(/^((visa|master ?card|amex|discover|card|ending|ends|in|last4)\b[\s:]*)+/i, '')
    .replace(/[\s*x•.…-]/gi, '');
  return /^\d{1,8}$/.test(bare);
}
