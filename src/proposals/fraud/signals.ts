import { durationMs } from '../../domain/duration.js';
import type { VelocityLimit } from '../../domain/facts.js';
import type { KeyKind } from '../../domain/order-keys.js';
import { nameOf } from '../../facts/velocity/attempt-log.js';
import type { Draft } from '../draft.js';
import { describeRule } from '../lessons/velocity.js';
import type { Sample } from '../samples.js';
import { countValues, roundUp } from '../statistics.js';
import type { Study } from '../study.js';
import { figure } from '../wording.js';

/** Something of an order that a policy can put a limit on, and hold the order above it. */
export interface Signal {
  /** The limits to choose from, lowest first. */
  limits: number[];
  /** For each order, how many of them it is above. */
  levels: Uint8Array;
  /** Before this moment a window is not yet full, so good orders look quieter than they are. */
  fullFrom: number;
  describe(limit: number): string;
  apply(draft: Draft, limit: number, evidence: string): void;
}

type Counted = Pick<VelocityLimit, 'by' | 'distinct'>;

const KEYS: KeyKind[] = ['customer', 'email', 'card', 'device', 'address', 'ip'];
const COUNTED: Counted[] = [
  ...KEYS.map((by) => ({ by })),
  ...KEYS.filter((by) => by !== 'card').map((by): Counted => ({ by, distinct: 'card' })),
  ...(['card', 'device', 'address'] as const).map((by): Counted => ({ by, distinct: 'email' })),
];
const WINDOWS = ['1h', '1d', '7d', '14d', '30d'];
const COUNTS = [1, 2, 3, 4, 5, 6, 8, 10, 15, 20];
const MOST_RULES = 45;

/** The signals of all orders. `learnt` are the first of them, which alone decide what is on offer. */
export async function signalsOf(all: Study, learnt: Sample[], draft: Draft): Promise<Signal[]> {
  const holds = (code: string): boolean => (draft.policy.severities[code] ?? 'review') === 'review';
  const hasRoom = (draft.option('velocity')?.length ?? Infinity) <= MOST_RULES;
  const currencies = countValues(learnt.map(({ isFraud, currency }) => (isFraud ? currency : '')));
  return [
    ...(hasRoom && holds('fraud.velocity') ? await velocitySignals(all, learnt) : []),
    ...(draft.option('maxAmount') && holds('fraud.high_amount')
      ? currencies.slice(0, 3).map(([currency]) => amountSignal(all, currency))
      : []),
    ...(draft.option('maxQuantity') && holds('inventory.max_quantity')
      ? [quantitySignal(all)]
      : []),
  ];
}

async function velocitySignals(all: Study, learnt: Sample[]): Promise<Signal[]> {
  const timed = learnt
    .map(({ attempt }) => attempt)
    .filter(({ keys }) => KEYS.some((k) => keys[k]));
  const start = timed[0]?.at ?? 0;
  // A window is on offer if it is full for the last quarter of the orders.
  const reach = (timed[Math.floor(timed.length * 0.75)]?.at ?? 0) - start;
  const windows = WINDOWS.filter((window, rank) => rank === 0 || durationMs(window) <= reach);
  const signals: Signal[] = [];
  for (const { by, distinct } of COUNTED) {
    if (!timed.some(({ keys }) => keys[by] && keys[distinct ?? by])) continue;
    for (const window of windows) {
      const rule = { by, ...(distinct && { distinct }), window };
      const counts = await all.count({ ...rule, max: COUNTS.at(-1)! });
      signals.push({
        limits: COUNTS,
        levels: levelsOf(counts, COUNTS),
        fullFrom: durationMs(window) <= reach ? start + durationMs(window) : -Infinity,
        describe: (max) => `${describeRule(rule)}, more than ${max}`,
        apply(draft, max, evidence) {
          const others = draft
            .option('velocity')!
            .filter((other) => other.severity || nameOf(other) !== nameOf({ ...rule, max }));
          draft.setOption('velocity', [...others, { ...rule, max }], evidence);
        },
      });
    }
  }
  return signals;
}

function amountSignal({ orders }: Study, currency: string): Signal {
  const limits = roundNumbers(1e10);
  const totals = orders.map((order) => (order.currency === currency ? order.total : 0));
  return {
    limits,
    levels: levelsOf(totals, limits),
    fullFrom: -Infinity,
    describe: (limit) => `A total above ${figure(limit)} ${currency}`,
    apply: (draft, limit, evidence) =>
      draft.setOption('maxAmount', { ...draft.option('maxAmount'), [currency]: limit }, evidence),
  };
}

function quantitySignal({ orders }: Study): Signal {
  const limits = roundNumbers(1e5);
  const quantities = orders.map(({ qty }) => qty);
  return {
    limits,
    levels: levelsOf(quantities, limits),
    fullFrom: -Infinity,
    describe: (limit) => `More than ${figure(limit)} of one product`,
    apply(draft, limit, evidence) {
      draft.setOption('maxQuantity', limit, evidence);
      const why = 'Good orders pass this limit too, so an order above it is held and not refused.';
      draft.setSeverity('inventory.max_quantity', 'review', why);
    },
  };
}

function roundNumbers(most: number): number[] {
  const numbers: number[] = [];
  for (let next = 1; next <= most; next = roundUp(next + 1)) numbers.push(next);
  return numbers;
}

function levelsOf(values: ArrayLike<number>, limits: number[]): Uint8Array {
  const levels = new Uint8Array(values.length);
  for (let index = 0; index < values.length; index++) {
    let level = 0;
    while (level < limits.length && values[index]! > limits[level]!) level++;
    levels[index] = level;
  }
  return levels;
}
