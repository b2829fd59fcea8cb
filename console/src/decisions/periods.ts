import type { DecisionStats } from '../api/types';
import { DAY, HOUR, MINUTE } from '../ui/format';

const TIME = { hour: 'numeric', minute: '2-digit' } as const;
// The service counts by UTC days, whose start may fall on the day before here.
const UTC_DAY = { month: 'short', day: 'numeric', timeZone: 'UTC' } as const;

export const PERIODS = {
  hour: { interval: 'minute', stepMs: MINUTE, steps: 60, format: TIME },
  day: { interval: 'hour', stepMs: HOUR, steps: 24, format: TIME },
  week: { interval: 'day', stepMs: DAY, steps: 7, format: UTC_DAY },
  month: { interval: 'day', stepMs: DAY, steps: 30, format: UTC_DAY },
};

export type Period = keyof typeof PERIODS;

export const PERIOD_CAPTIONS = { hour: 'Hour', day: '24 hours', week: '7 days', month: '30 days' };

export function periodNamed(name = ''): Period {
  return Object.hasOwn(PERIODS, name) ? (name as Period) : 'day';
}

/** The start of each of the period's steps. The last is the present one. */
export function stepsOf(period: Period): string[] {
  const { stepMs, steps } = PERIODS[period];
  const first = Math.floor(Date.now() / stepMs) - steps + 1;
  return Array.from({ length: steps }, (_, step) =>
    new Date((first + step) * stepMs).toISOString(),
  );
}

type Buckets = DecisionStats['outcomes'];

/** The service leaves out the steps in which nothing happened. */
export function withQuietSteps(buckets: Buckets, steps: string[]): Buckets {
  const byStart = new Map(buckets.map((bucket) => [bucket.start, bucket]));
  return steps.map((start) => byStart.get(start) ?? { start, accepted: 0, review: 0, rejected: 0 });
}
