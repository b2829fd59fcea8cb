import { ApiProperty } from '@nestjs/swagger';
import { isBlank, IsIdentifier, IsText } from '../../http/validation/members.js';

export class EraseCustomerDto {
  @IsIdentifier({
    description: '`customer.id` of the orders.',
    example: 'c-1042',
    requiredIf: { holds: ({ email }) => isBlank(email), message: 'Give an id, an email, or both.' },
  })
  id?: string | number | null;

  @IsText({
    description: '`customer.email`, in any case. It finds guest orders too, with any tag.',
  })
  email?: string | null;
}

export class ErasedDto {
  @ApiProperty({ type: 'integer' }) orders!: number;
  @ApiProperty({ type: 'integer' }) decisions!: number;
}
