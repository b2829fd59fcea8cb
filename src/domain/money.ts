import { minorDigits } from './currency.js';

/** Decimal major units with at most six places, such as `"12.50"`. */
export type Amount = string;

/** Millionths of a major unit. All arithmetic on money is done on these, exactly. */
export type Micros = bigint;

const PLACES = 6;
export const MICROS_PER_UNIT = 1_000_000n;
export const AMOUNT_LIMIT = 10 ** 12;

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d{1,3}))?$/;
// Up to 15 digits, which a double holds exactly enough to be rounded back.
const EVERYDAY = /^\d{1,9}(\.\d{1,6})?$/;

export function isDecimal(text: string): boolean {
  return DECIMAL.test(text);
}

/** Reads a decimal to six places, which drops a client's floating-point noise. */
export function toMicros(value: number | string): Micros {
  const text = String(value);
  if (EVERYDAY.test(text)) return BigInt(Math.round(Number(text) * 10 ** PLACES));
  const [, sign, whole, fraction = '', exponent = '0'] = DECIMAL.exec(text) ?? [];
  if (whole === undefined) throw new RangeError('Not a decimal number.');
  const digits = BigInt(`${sign}${whole}${fraction}`);
  const shift = PLACES + Number(exponent) - fraction.length;
  return shift >= 0 ? digits * 10n ** BigInt(shift) : divideRounded(digits, 10n ** BigInt(-shift));
}

/** Writes the currency's own digits, and finer ones only where the value has them. */
export function formatAmount(micros: Micros, currency: string): Amount {
  const digits = String(abs(micros)).padStart(PLACES + 1, '0');
  const fraction = digits.slice(-PLACES).replace(/0+$/, '').padEnd(minorDigits(currency), '0');
  return `${micros < 0n ? '-' : ''}${digits.slice(0, -PLACES)}${fraction && `.${fraction}`}`;
}

/** The smallest amount that the currency can charge. */
export function minorUnit(currency: string): Micros {
  return BigInt(10 ** (PLACES - minorDigits(currency)));
}

export function roundToCurrency(micros: Micros, currency: string): Micros {
  const unit = minorUnit(currency);
  return divideRounded(micros, unit) * unit;
}

/** Reads a quantity like an amount, to six places. */
export function toQuantity(value: number | string): number {
  return Number.isInteger(value) ? Number(value) : Number(`${toMicros(value)}e-${PLACES}`);
}

export interface PricedLine {
  price: Amount;
  qty: number;
  discountAmount?: Amount;
}

/** Σ (price × qty − the line's discount). */
export function sumOfLines(lines: readonly PricedLine[]): Micros {
  let sum = 0n;
  for (const { price, qty, discountAmount } of lines) {
    sum += toMicros(price) * toMicros(qty);
    if (discountAmount) sum -= toMicros(discountAmount) * MICROS_PER_UNIT;
  }
  return divideRounded(sum, MICROS_PER_UNIT);
}

export function abs(micros: Micros): Micros {
  return micros < 0n ? -micros : micros;
}

/** Halves round away from zero, as on an invoice. */
function divideRounded(dividend: bigint, divisor: bigint): bigint {
  const quotient = (abs(dividend) + divisor / 2n) / divisor;
  return dividend < 0n ? -quotient : quotient;
}
