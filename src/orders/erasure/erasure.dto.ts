import { ApiProperty } from '@nestjs/swagger';
import { isId } from '../../domain/id.js';
import { isBlank, IsIdentifier, IsText, IsTextLike } from '../../http/validation/members.js';

export class EraseCustomerDto {
  @IsIdentifier({
    description: '`customer.id` of the orders.',
    example: 'c-1042',
    requiredIf: {
      holds: ({ email, orderId }) => isBlank(email) && isBlank(orderId),
      message: 'Give an id, an email or an orderId.',
    },
  })
  id?: string | number | null;

  @IsText({
    description: '`customer.email`, in any case. It finds guest orders too, with any tag.',
  })
  email?: string | null;

  @IsTextLike(isId, "an order's id", { description: 'One order, whoever placed it.' })
  orderId?: string | null;
}

export class ErasedDto {
  @ApiProperty({ type: 'integer' }) orders!: number;
  @ApiProperty({ type: 'integer' }) decisions!: number;
}
