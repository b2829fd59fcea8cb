import { ApiProperty } from '@nestjs/swagger';
import { holdsCardNumber } from '../domain/card-data.js';
import { LISTS, type ListMatch, type ListName } from '../domain/facts.js';
import { KEY_KINDS } from '../domain/order-keys.js';
import { PageOf, PageQueryDto } from '../http/page.dto.js';
import { IsMoment } from '../http/period.dto.js';
import { IsIdentifier, IsNote, IsOneOf, Satisfies } from '../http/validation/members.js';

const KINDS = [...KEY_KINDS, 'emailDomain'] as const;

export class AddListEntryDto {
  @IsOneOf(KINDS, { required: true, description: '`emailDomain` is for the block list only.' })
  kind!: ListMatch['kind'];

  @Satisfies('noCardNumber', (value, { kind }) =>
    kind === 'card' && holdsCardNumber(String(value).slice(0, 255))
      ? 'Never send a card number. Give its fingerprint, or bin and last4.'
      : undefined,
  )
  @IsIdentifier({ required: true, example: '203.0.113.0/24' })
  value!: string | number;

  @IsNote() note?: string | null;
  @IsMoment({
    description: 'Without it the entry holds until it is deleted.',
    example: '2099-01-01T00:00:00Z',
  })
  expiresAt?: string | null;
}

export class ListQueryDto extends PageQueryDto {
  @IsOneOf(KINDS) kind?: ListMatch['kind'];
}

export class ListEntryDto {
  @ApiProperty({ format: 'uuid' }) id!: string;
  @ApiProperty({ enum: LISTS }) list!: ListName;
  @ApiProperty({ enum: KINDS }) kind!: ListMatch['kind'];
  @ApiProperty() value!: string;
  @ApiProperty({ type: 'string', nullable: true }) note!: string | null;
  @ApiProperty() author!: string;
  @ApiProperty() createdAt!: Date;
  @ApiProperty({ type: Date, nullable: true }) expiresAt!: Date | null;
}

export class ListEntryPageDto extends PageOf(ListEntryDto) {}
