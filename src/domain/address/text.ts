const INVISIBLE = /[\p{Cf}\p{Default_Ignorable_Code_Point}]/gu;
const NOTHING_VISIBLE = /^[\s\p{Cf}\p{Default_Ignorable_Code_Point}]*$/u;
const DASH = /[\p{Pd}\u2212\u2500\u30fc]/gu;
const DIGIT = /\p{Nd}/u;

/** Most text is, and then needs none of Unicode's slower rules. */
export function isPrintableAscii(text: string): boolean {
  return /^[ -~]*$/.test(text);
}

/** Whether the text only looks blank, as a pasted zero-width space does. */
export function isInvisible(text: string): boolean {
  return NOTHING_VISIBLE.test(text);
}

/** Pasting brings invisible characters along, and no mailbox, id or code has them. */
export function visiblePart(text: string): string {
  return text.replace(INVISIBLE, '').trim();
}

/** A code or number as ASCII would have it: plain digits, dashes and spaces, nothing invisible. */
export function toPlain(text: string): string {
  if (isPrintableAscii(text)) return text.trim();
  return visiblePart(text)
    .normalize('NFKC')
    .replace(DASH, '-')
    .replace(/(?![0-9])\p{Nd}/gu, digitValue)
    .replace(/\s/g, ' ')
    .trim();
}

/** Unicode lays out each script's digits as a run from 0 to 9, and some runs touch. */
function digitValue(digit: string): string {
  const codePoint = digit.codePointAt(0) ?? 0;
  let steps = 0;
  while (DIGIT.test(String.fromCodePoint(codePoint - steps - 1))) steps++;
  return String(steps % 10);
}

/** What spellings of one name share, whatever their case, accents, spacing and punctuation. */
export function nameKey(name: string): string {
  const bare = isPrintableAscii(name)
    ? name.toLowerCase()
    : name.normalize('NFKD').toLowerCase().replace(/\p{M}/gu, '').replaceAll('ı', 'i');
  return bare
    .replace(/\bst\b/g, 'saint')
    .replace(/\b(?:the|and|of)\b/g, '')
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** Whether one character that is wrong, missing or extra, or two that changed places, is all that differs. */
export function isOneSlip(a: string, b: string): boolean {
  if (a === b || Math.abs(a.length - b.length) > 1) return false;
  let at = 0;
  while (a[at] === b[at]) at++;
  const goOnAlike = (inA: number, inB: number): boolean => a.slice(at + inA) === b.slice(at + inB);
  if (a.length !== b.length) return a.length > b.length ? goOnAlike(1, 0) : goOnAlike(0, 1);
  return goOnAlike(1, 1) || (a[at] === b[at + 1] && a[at + 1] === b[at] && goOnAlike(2, 2));
}
