import type { Row } from './sheet.js';

/** What stands beside a sum. */
export const TOTAL_LABEL = /^(grand |order |sub[- ]?)?(totals?|sum|summe|gesamt|totaal|totale):?$/i;

/** How reports sign off. */
const CLOSING_WORDS = [
  /^\d[\d,.]* (record|row|order|item|product|result)(s|\(s\))?( [a-z]+ed| found)?\.?$/i,
  /^(report )?(generated|exported|printed|downloaded|created)( (on|at|by|from)\b|:| \d)/i,
  /^(seller id|source|notes?|total [a-z]+) ?:/i,
  /^(end of (report|file|data|list)|page \d+ of \d+|```$)/i,
];

/** Whether a row at a table's end is its totals or a closing remark. */
export function isFooter({ cells }: Row): boolean {
  const filled = Object.values(cells)
    .map((cell) => String(cell).trim())
    .filter(Boolean);
  const words = filled.filter((cell) => /^\D+$/.test(cell));
  if (words.length === 1 && TOTAL_LABEL.test(words[0] ?? '')) return true;
  // A product may be called "3 items", but then a number stands beside it.
  const [first = '', second = '', ...more] = filled;
  if (more.length > 0 || (/^[^\p{L}]+$/u.test(second) && !first.endsWith(':'))) return false;
  return CLOSING_WORDS.some((pattern) => pattern.test(first));
}
