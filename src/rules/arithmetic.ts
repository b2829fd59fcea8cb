import { Unknown } from './expression.js';

/** Only an int literal past 2^53 is a bigint, which keeps it exact. */
export type Numeric = number | bigint;
export type Operator = '+' | '-' | '*' | '/' | '%';

const DIVISION_BY_ZERO = new Unknown('An int was divided by zero.');
const OVERFLOW = new Unknown('An int grew too large.');

const SCALES = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9];
/** A double tells apart all decimals of up to 15 digits. */
const MOST_UNITS = 1e15;

// The same five serve bigints, for which TypeScript has no common type with numbers.
const PLAIN: Record<Operator, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
};

export function isOperator(op: string): op is Operator {
  return op in PLAIN;
}

/** Works in decimals, so that `0.1 * 3 == 0.3` holds as it does on an invoice. */
export function onDoubles(op: Operator, a: number, b: number): number {
  const calculate = PLAIN[op];
  const [scaleA, scaleB] = [scaleOf(a), scaleOf(b)];
  if (!scaleA || !scaleB) return withoutNoise(calculate(a, b));
  if (op === '*') return (Math.round(a * scaleA) * Math.round(b * scaleB)) / (scaleA * scaleB);
  const scale = Math.max(scaleA, scaleB);
  const units = calculate(Math.round(a * scale), Math.round(b * scale));
  return op === '/' ? units : units / scale;
}

/** A quantity has the type int and may yet be fractional. It then keeps its decimals. */
export function onInts(op: Operator, a: Numeric, b: Numeric): number | Unknown {
  if (b === 0 && (op === '/' || op === '%')) return DIVISION_BY_ZERO;
  if (!isWhole(a) || !isWhole(b)) return onDoubles(op, Number(a), Number(b));
  if (typeof a === 'number' && typeof b === 'number') return asInt(PLAIN[op](a, b));
  return asInt(Number(PLAIN[op](BigInt(a) as never, BigInt(b) as never)));
}

export function asInt(value: number): number | Unknown {
  // Adding zero turns -0, which no int is, into 0.
  return Math.abs(value) <= Number.MAX_SAFE_INTEGER ? Math.trunc(value) + 0 : OVERFLOW;
}

export function isWhole(value: Numeric): boolean {
  return typeof value === 'bigint' || Number.isInteger(value);
}

/** The power of ten that makes a short decimal whole. A third has none. */
function scaleOf(value: number): number | undefined {
  for (const scale of SCALES) {
    const units = Math.round(value * scale);
    if (units / scale === value) return Math.abs(units) < MOST_UNITS ? scale : undefined;
  }
  return undefined;
}

/** Brings `1.0 / 49 * 49` back to 1. */
function withoutNoise(value: number): number {
  const rounded = Number.isInteger(value) ? value : Math.round(value * 1e6) / 1e6;
  return Math.abs(rounded - value) < 1e-8 ? rounded : value;
}
