import { AmbiguousCell, quote } from './file-fault.js';
import type { Cell } from './sheet.js';
import type { Column } from './table.js';

export const DATE_ORDERS = ['dmy', 'mdy'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export const DAY_MS = 86_400_000;
/** 1 January 1970 as spreadsheets count days. */
const SPREADSHEET_EPOCH = 25_569;
const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
/** How MySQL writes that there is none. */
const NO_DATE = /^0000-00-00/;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /;
const TIME =
  /(?:t|,? (?:at )?)(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?(?:([ap])\.?m\.?)? ?(?:z|utc|gmt)?(?:([+-])(\d\d):?(\d\d)?)?$/;
const YEAR_FIRST = /^(\d{4})(?:[-/.年] ?(\d\d?)[-/.月] ?(\d\d?)[日.]?|(\d\d)(\d\d))$/;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)\b/;
const DAY_THEN_MONTH = /^(\d\d?)(?:st|nd|rd|th|\.)?[-/ ]([a-z]{3})[a-z]*[.,]?[-/ ](\d{4}|\d\d)$/;
const MONTH_THEN_DAY = /^([a-z]{3})[a-z]*\.?[- ](\d\d?)(?:st|nd|rd|th)?,?[- ](\d{4}|\d\d)$/;

/**
 * Reads dates and times in their usual spellings, as UTC unless they name an offset. Whether
 * `01/02/2024` is in January is decided by the other dates of `columns`, and otherwise not at all.
 */
export class DateReader {
  private shown?: DateOrder[];

  constructor(
    private readonly columns: readonly (Column | undefined)[],
    private readonly stated?: DateOrder,
  ) {}

  /** Milliseconds since the epoch. `usual` is how the file's maker is known to write dates. */
  read(column: Column | undefined, index: number, usual?: DateOrder): number | undefined {
    const cell = column?.value(index);
    if (!column || cell === undefined || NO_DATE.test(String(cell))) return undefined;
    const dmy = parseDate(cell, 'dmy');
    const mdy = /^\d{4}/.test(String(cell)) ? dmy : parseDate(cell, 'mdy');
    const isAmbiguous = dmy !== undefined && mdy !== undefined && dmy !== mdy;
    const order = this.stated ?? (isAmbiguous ? this.orderShown(cell, usual) : undefined);
    if (isAmbiguous && !order) {
      const detail =
        `${quote(cell)} is ambiguous: the day or the month could be first. ` +
        'Set the option "dates" to "dmy" or "mdy".';
      throw column.fault(index, detail, AmbiguousCell);
    }
    const time = order ? { dmy, mdy }[order] : (dmy ?? mdy);
    if (time === undefined) throw column.fault(index, `${quote(cell)} is not a date.`);
    return time;
  }

  private orderShown(cell: Cell, usual?: DateOrder): DateOrder | undefined {
    this.shown ??= DATE_ORDERS.filter((order) =>
      this.columns.some((column) => column?.cells.some((other) => orderShownBy(other) === order)),
    );
    // Nobody writes the month first with points.
    if (this.shown.length === 0 && YEAR_LAST.exec(String(cell))?.[2] === '.') return 'dmy';
    return this.shown.length > 1 ? undefined : (this.shown[0] ?? usual);
  }
}

/** Milliseconds since midnight, from a column that holds the time apart from the date. */
export function readTimeOfDay(cell: Cell): number | undefined {
  if (/^0[.,]\d+$/.test(String(cell))) {
    return fromSpreadsheetDays(SPREADSHEET_EPOCH + Number(String(cell).replace(',', '.')));
  }
  const time = TIME.exec(` ${String(cell).slice(0, 64).toLowerCase().replace(/\s+/g, ' ')}`);
  return time ? timeOfDay(time) : undefined;
}

export function fromSpreadsheetDays(days: number): number {
  return Math.round(((days - SPREADSHEET_EPOCH) * DAY_MS) / 1000) * 1000;
}

function orderShownBy(cell: Cell): DateOrder | undefined {
  const [, first, , second] = (YEAR_LAST.exec(String(cell)) ?? []).map(Number);
  if (!first || !second || first > 12 === second > 12) return undefined;
  return first > 12 ? 'dmy' : 'mdy';
}

function parseDate(cell: Cell, order: DateOrder): number | undefined {
  const written = String(cell).slice(0, 64).toLowerCase();
  if (/^\d{5}([.,]\d+)?$/.test(written)) return fromSpreadsheetDays(+written.replace(',', '.'));
  if (/^\d{9,10}(\.\d+)?$/.test(written)) return Math.round(Number(written) * 1000);
  if (/^\d{12,13}$/.test(written)) return Number(written);

  const text = written.replace(/\s+/g, ' ').replace(WEEKDAY, '');
  const time = TIME.exec(text);
  const parts = dayParts(time ? text.slice(0, time.index) : text, order);
  const sinceMidnight = time ? timeOfDay(time) : 0;
  if (!parts || sinceMidnight === undefined) return undefined;
  const [year = 0, month = 0, day = 0] = parts.map(Number);
  const date = new Date(Date.UTC(year < 70 ? 2000 + year : year, month - 1, day));
  const exists = date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists ? date.getTime() + sinceMidnight : undefined;
}

/** The year, the month and the day. */
function dayParts(text: string, order: DateOrder): (Cell | undefined)[] | undefined {
  const month = (name = ''): number => MONTHS.indexOf(name) + 1;
  let match = YEAR_FIRST.exec(text);
  if (match) return [match[1], match[2] ?? match[4], match[3] ?? match[5]];
  match = YEAR_LAST.exec(text);
  if (match?.[0] === text) {
    return order === 'dmy' ? [match[4], match[3], match[1]] : [match[4], match[1], match[3]];
  }
  match = DAY_THEN_MONTH.exec(text);
  if (match) return [match[3], month(match[2]), match[1]];
  match = MONTH_THEN_DAY.exec(text);
  return match ? [match[3], month(match[1]), match[2]] : undefined;
}

function timeOfDay(match: RegExpExecArray): number | undefined {
  const [, hours, minutes, seconds = '0', half, direction, offsetHours, offsetMinutes] = match;
  const [hour, minute, second] = [Number(hours), Number(minutes), +seconds.replace(',', '.')];
  if (hour > (half ? 12 : 23) || minute > 59 || second >= 61) return undefined;
  const hourOfDay = half ? (hour % 12) + (half === 'p' ? 12 : 0) : hour;
  const offset = Number(offsetHours ?? 0) * 60 + Number(offsetMinutes ?? 0);
  const utcMinutes = hourOfDay * 60 + minute + (direction === '-' ? offset : -offset);
  return Math.round((utcMinutes * 60 + second) * 1000);
}
