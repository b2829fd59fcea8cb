import { isISO8601 } from 'class-validator';
import { durationMs } from '../domain/duration.js';
import { Member, type Complaint, type MemberOptions } from './validation/members.js';

// An offset's plus sign arrives as a space when a caller leaves it unescaped in a URL.
const MOMENT = /^[1-9]\d{3}-\d\d-\d\d(T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+ -]\d\d:?\d\d)?)?$/;

export const MOMENT_FORM = 'a date or a time, such as 2026-01-31 or 2026-01-31T09:30:00Z';

export function isMoment(text: string): boolean {
  return (
    MOMENT.test(text) &&
    isISO8601(text.slice(0, 10), { strict: true }) &&
    toMoment(text).getUTCFullYear() < 9999
  );
}

export function IsMoment(options?: MemberOptions): PropertyDecorator {
  const complain: Complaint = (value) =>
    typeof value === 'string' && isMoment(value) ? undefined : `This must be ${MOMENT_FORM}.`;
  return Member(complain, { type: 'string' }, options);
}

/** A time without an offset is in UTC, wherever the service runs. */
export function toMoment(text: string): Date {
  return new Date(/T[\d:.]+$/.test(text) ? `${text}Z` : text.replace(' ', '+'));
}

export class PeriodDto {
  @IsMoment({ description: 'From this date or time on (UTC unless it has an offset).' })
  from?: string;

  @IsMoment({ description: 'Before this time, or through this date.' })
  to?: string;
}

/** `from` is inside the period, and `to` is not. */
export function periodOf({ from, to }: PeriodDto): { from?: Date; to?: Date } {
  const wholeDay = to?.includes('T') ? 0 : durationMs('1d');
  return {
    from: from ? toMoment(from) : undefined,
    to: to ? new Date(toMoment(to).getTime() + wholeDay) : undefined,
  };
}
