import { isCurrency } from '../domain/currency.js';
import { AmbiguousCell, quote } from './file-fault.js';
import type { Cell } from './sheet.js';
import type { Column } from './table.js';

export const DECIMAL_MARKS = ['point', 'comma'] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

export interface WrittenNumber {
  /** Digits with a decimal point and perhaps an exponent, as `Number` and `toMicros` read them. */
  decimal: string;
  /** The currency sign or code that stood beside it. */
  sign?: string;
}

/** What a cell would be under each decimal mark. */
type Readings = Partial<Record<DecimalMark | 'sign', string>>;

const PLAIN = /^-?\d+(?:\.(?:\d{1,2}|\d{4,}))?$/;
const MAX_LENGTH = 64;
const SIGN = String.raw`(?:[A-Z]{1,3} ?)?\p{Sc}|[A-Za-z]{3}|[kK]r\.?|zł|Kč|Ft|Fr\.?|Rs\.?|Rp|RM|R|円|元`;
const PIECES = String.raw`pcs?\.?|pieces?|units?|items?|ea\.?|stk\.?|x`;
const DECORATED = new RegExp(
  String.raw`^([-+]?) ?(${SIGN})? ?([-+]?)([\d.,][\d.,' ]*?)([eE][-+]?\d{1,2})?(?:[.,]-)?` +
    String.raw` ?(?:${PIECES}|(${SIGN}))?(-?)$`,
  'u',
);
// Groups of three, or the Indian 12,34,567.
const DIGITS = {
  point: /^(\d*|[1-9]\d{0,2}([,' ])(?:\d{2,3}\2)*\d{3})(?:\.(?<fraction>\d*))?$/,
  comma: /^(\d*|[1-9]\d{0,2}([.' ])(?:\d{3}\2)*\d{3})(?:,(?<fraction>\d*))?$/,
};

/**
 * Reads numbers as people write them. Whether `1,234` is a thousand or a little over one is decided
 * by the other cells of its column, then by the other numeric columns, and otherwise not at all.
 */
export class NumberReader {
  private readonly marks = new Map<Column, DecimalMark[]>();

  constructor(
    private readonly columns: readonly (Column | undefined)[],
    private readonly stated?: DecimalMark,
  ) {}

  /** `whole` says that the value can have no fraction, which settles `1,200` but not `1.000`. */
  read(column: Column | undefined, index: number, whole = false): WrittenNumber | undefined {
    const cell = column?.value(index);
    if (!column || cell === undefined) return undefined;
    if (typeof cell === 'number') return { decimal: String(cell) };
    if (cell.length < MAX_LENGTH && PLAIN.test(cell)) return { decimal: cell };

    const { point, comma, sign } = readingsOf(cell);
    const decimal = point ?? comma;
    if (decimal === undefined) throw column.fault(index, `${quote(cell)} is not a number.`);
    if (point === undefined || comma === undefined || point === comma) return { decimal, sign };

    const mark = this.markOf(column);
    if (mark) return { decimal: mark === 'point' ? point : comma, sign };
    const [only, other] = [point, comma].filter((reading) => Number.isInteger(Number(reading)));
    if (whole && only && !other) return { decimal: only, sign };
    const detail =
      `${quote(cell)} is ambiguous: it could be ${Number(point)} or ${Number(comma)}. ` +
      'Set the option "decimal" to "point" or "comma".';
    throw column.fault(index, detail, AmbiguousCell);
  }

  private markOf(column: Column): DecimalMark | undefined {
    if (this.stated) return this.stated;
    const own = this.marksIn(column);
    const shown = own.length > 0 ? own : this.columns.flatMap((c) => (c ? this.marksIn(c) : []));
    return new Set(shown).size === 1 ? shown[0] : undefined;
  }

  private marksIn(column: Column): DecimalMark[] {
    let marks = this.marks.get(column);
    if (!marks) {
      const shown = new Set(column.cells.map(markShownBy));
      marks = DECIMAL_MARKS.filter((mark) => shown.has(mark));
      this.marks.set(column, marks);
    }
    return marks;
  }
}

function markShownBy(cell: Cell): DecimalMark | undefined {
  if (typeof cell === 'number' || !/[.,]/.test(cell)) return undefined;
  if (PLAIN.test(cell)) return 'point';
  const { point, comma } = readingsOf(cell);
  if ((point === undefined) === (comma === undefined)) return undefined;
  return point === undefined ? 'comma' : 'point';
}

function readingsOf(cell: string): Readings {
  if (cell.length >= MAX_LENGTH) return {};
  const text = cell
    .replace(/^'/, '')
    .normalize('NFKC')
    .replace(/[−–]/g, '-')
    .replaceAll('’', "'")
    .replace(/^\((.*)\)$/, '-$1')
    .replace(/\s+/g, ' ');
  const [, lead, before, inner, digits, exponent = '', after, trail] = DECORATED.exec(text) ?? [];
  const polarity = `${lead}${inner}${trail}`;
  const sign = (before ?? after)?.replace(' ', '');
  if (!digits || !/\d/.test(digits) || polarity.length > 1) return {};
  if (sign && /^[a-z]{3}$/i.test(sign) && !isCurrency(sign.toUpperCase())) return {};

  const readingWith = (mark: DecimalMark): string | undefined => {
    const match = DIGITS[mark].exec(digits);
    if (!match || (exponent && match[2])) return undefined;
    const whole = match[1]?.replace(/\D/g, '') || '0';
    const fraction = match.groups?.fraction ? `.${match.groups.fraction}` : '';
    return `${polarity === '-' ? '-' : ''}${whole}${fraction}${exponent}`;
  };
  return { point: readingWith('point'), comma: readingWith('comma'), sign };
}
