import { exactQty } from '../../domain/units.js';
import {
  IsIdentifier,
  isBlank,
  IsListOf,
  IsNested,
  IsNote,
  IsOneOf,
  IsText,
  Member,
  NUMERIC,
  numericComplaint,
  Satisfies,
} from '../../http/validation/members.js';
import { PaymentRequestDto } from '../request/order-request.dto.js';

function qtyComplaint(value: unknown): string | undefined {
  const qty = Number(value);
  const fits = qty <= 10 ** 12 && exactQty(qty) > 0 && Math.abs(qty - exactQty(qty)) < 1e-6;
  return numericComplaint(value) ?? (fits ? undefined : 'This must be above 0, in three decimals.');
}

class MoveItemDto {
  @Satisfies('notBlank', (sku) => (isBlank(sku) ? 'This must not be blank.' : undefined))
  @IsIdentifier({ required: true, description: "A line's SKU, or its name if it has none." })
  sku!: string | number;

  @Member(qtyComplaint, NUMERIC, { required: true }) qty!: string | number;
}

export class MoveDto {
  @IsNote() note?: string | null;
}

export class PartMoveDto extends MoveDto {
  @Satisfies('notEmpty', (items) =>
    Array.isArray(items) && items.length === 0 ? 'Name an item, or leave this out.' : undefined,
  )
  @IsListOf(MoveItemDto, 5000, { description: 'Without it, all that is open moves.' })
  items?: MoveItemDto[] | null;
}

/** How a payment ended. What it leaves out is as on the order. */
export class PaymentResultDto {
  @IsOneOf(['succeeded', 'failed'], { required: true }) result!: 'succeeded' | 'failed';
  @IsText() paymentMethod?: string | null;
  @IsNested(PaymentRequestDto) payment?: PaymentRequestDto | null;
}
