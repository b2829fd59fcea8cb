import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import { isCurrency } from '../domain/currency.js';
import type { SpecialPrice } from '../domain/product.js';
import { IsMoment, periodOf } from '../http/period.dto.js';
import {
  amountComplaint,
  IsText,
  Member,
  NUMERIC,
  Satisfies,
  textComplaint,
  type Complaint,
} from '../http/validation/members.js';
import { IsQuantity } from './quantity.js';

export function currencyComplaint(code: unknown): string | undefined {
  return (
    textComplaint(code) ??
    (isCurrency(String(code).toUpperCase()) ? undefined : 'This is not an ISO 4217 currency code.')
  );
}

export function priceComplaint(price: unknown): string | undefined {
  return amountComplaint(price) ?? (Number(price) < 0 ? 'A price cannot be negative.' : undefined);
}

const afterItsStart: Complaint = (until, { from }) => {
  if (typeof from !== 'string' || typeof until !== 'string') return undefined;
  const { from: start, to: end } = periodOf({ from, to: until });
  return start && end && end <= start ? 'This must be after `from`.' : undefined;
};

export class SpecialPriceRequestDto {
  @Member(currencyComplaint, { type: 'string' }, { required: true, example: 'USD' })
  currency!: string;

  @Member(priceComplaint, NUMERIC, { required: true, example: '9.95' }) amount!: string | number;

  @IsQuantity({ description: "From this quantity on, over all of the product's lines." })
  minQty?: number | null;

  @IsText({ description: 'Only for this `customer.group`, in any case.' }) group?: string | null;

  @IsMoment({ description: 'From this date or time on (UTC unless it has an offset).' })
  from?: string | null;

  @Satisfies('afterItsStart', afterItsStart)
  @IsMoment({ description: 'Before this time, or through this date.' })
  until?: string | null;
}

export class SpecialPriceDto implements SpecialPrice {
  @ApiProperty() currency!: string;
  @ApiProperty() amount!: string;
  @ApiPropertyOptional() minQty?: number;
  @ApiPropertyOptional() group?: string;
  @ApiPropertyOptional({ format: 'date-time' }) from?: string;
  @ApiPropertyOptional({ format: 'date-time' }) until?: string;
}
