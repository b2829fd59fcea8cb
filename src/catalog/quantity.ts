import { toQuantity } from '../domain/money.js';
import { exactQty } from '../domain/units.js';
import { Member, type MemberOptions } from '../http/validation/members.js';

export const MAX_STOCK = 10 ** 12;
const FINEST = 0.001;

function complaintFrom(min: number): (value: unknown) => string | undefined {
  return (value) => {
    const qty = typeof value === 'number' && Math.abs(value) <= MAX_STOCK ? toQuantity(value) : NaN;
    return qty >= min && exactQty(qty) === qty
      ? undefined
      : `This must be a number from ${min} to ${MAX_STOCK}, with at most three decimals.`;
  };
}

/** Stock may be below zero: a backorder ships before its delivery is booked. */
export const stockComplaint = complaintFrom(-MAX_STOCK);

export function IsStock(options?: MemberOptions): PropertyDecorator {
  return Member(stockComplaint, { type: 'number', nullable: true }, options);
}

export function IsQuantity(options?: MemberOptions): PropertyDecorator {
  return Member(
    complaintFrom(FINEST),
    { type: 'number', minimum: FINEST, nullable: true },
    options,
  );
}
