import { fromSpreadsheetDays } from '../dates.js';
import type { Cell } from '../sheet.js';
import type { Archive } from './archive.js';

/** Turns a stored number into the cell that its author saw. */
export type NumberFormat = (value: number) => Cell;

const DAYS_FROM_1900_TO_1904 = 1462;
/** The formats that a workbook need not spell out: ECMA-376 part 1, 18.8.30. */
const BUILT_IN_DATES = /^(1[4-7]|22|2[7-9]|3[01]|36|5[0-8])$/;

/** A spreadsheet shows 15 digits; those beyond are floating-point noise. */
export const general: NumberFormat = (value) =>
  Number.isInteger(value) ? value : Number(value.toPrecision(15));

/** Each style's number format, by the index that cells name it with. */
export async function readNumberFormats(
  archive: Archive,
  path: string,
  from1904: boolean,
): Promise<NumberFormat[]> {
  const date: NumberFormat = (days) => {
    const time = new Date(fromSpreadsheetDays(days + (from1904 ? DAYS_FROM_1900_TO_1904 : 0)));
    return Number.isNaN(time.getTime()) ? days : time.toISOString();
  };
  const spelledOut = new Map<string, NumberFormat>();
  const formats: NumberFormat[] = [];
  let inCellStyles = false;
  await archive.visit(path, {
    open(name, attributes) {
      if (name === 'cellXfs') inCellStyles = true;
      if (name !== 'numFmt' && !(name === 'xf' && inCellStyles)) return;
      const { numFmtId = '0', formatCode = '' } = attributes();
      if (name === 'numFmt') spelledOut.set(numFmtId, formatOf(formatCode.slice(0, 255), date));
      else
        formats.push(spelledOut.get(numFmtId) ?? (BUILT_IN_DATES.test(numFmtId) ? date : general));
    },
    close(name) {
      if (name === 'cellXfs') inCellStyles = false;
    },
  });
  return formats;
}

function formatOf(code: string, date: NumberFormat): NumberFormat {
  const pattern = code.replaceAll('\\-', '-');
  if (/^0[0-]*0$/.test(pattern)) return (value) => padded(value, pattern);
  const withoutLiterals = code.replace(/&quot;.*?&quot;|".*?"|\[.*?\]|[\\_*].|&\w+;/g, '');
  return /[dy]/i.test(withoutLiterals) ? date : general;
}

/** SKUs and postcodes keep their leading zeros by a format such as `00000` or `00000-0000`. */
function padded(value: number, pattern: string): Cell {
  if (!Number.isSafeInteger(value) || value < 0) return general(value);
  const digits = [...String(value)];
  const filled = [...pattern]
    .reverse()
    .map((mark) => (mark === '0' ? (digits.pop() ?? '0') : mark));
  return digits.join('') + filled.reverse().join('');
}
