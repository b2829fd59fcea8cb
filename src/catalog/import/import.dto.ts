import { ApiProperty } from '@nestjs/swagger';
import { isCurrency } from '../../domain/currency.js';
import { DATE_ORDERS, type DateOrder } from '../../files/dates.js';
import type { Remark } from '../../files/file-fault.js';
import { DECIMAL_MARKS, type DecimalMark } from '../../files/numbers.js';
import { ProblemDto } from '../../http/problem.dto.js';
import { IsOneOf, IsText, IsTextLike } from '../../http/validation/members.js';

export class ImportQueryDto {
  @IsTextLike((text) => isCurrency(text.toUpperCase()), 'an ISO 4217 currency code', {
    description: "Of the prices that name none themselves; the policy's first if absent.",
  })
  currency?: string;

  @IsOneOf(['true', 'false'], { description: 'True: answer as usual, and change nothing.' })
  dryRun?: 'true' | 'false';

  @IsOneOf(DECIMAL_MARKS, { description: 'The decimal mark, where the file does not show it.' })
  decimal?: DecimalMark;

  @IsOneOf(DATE_ORDERS, { description: 'Day or month first, where the file does not show it.' })
  dates?: DateOrder;

  @IsText({ description: "Such as windows-1251. Outranks the Content-Type's." })
  charset?: string;
}

class RemarkDto implements Remark {
  @ApiProperty({
    type: 'integer',
    nullable: true,
    description:
      "As a spreadsheet numbers it, the header counting; in JSON, the product's place from 1.",
  })
  row!: number | null;

  @ApiProperty({ type: 'string', nullable: true, description: 'Its header.' }) column!:
    string | null;
  @ApiProperty() detail!: string;
}

export class ImportResultDto {
  @ApiProperty({ type: 'integer' }) created!: number;
  @ApiProperty({ type: 'integer', description: 'Those that differed from the file.' })
  updated!: number;
  @ApiProperty({ type: 'integer' }) unchanged!: number;
  @ApiProperty() dryRun!: boolean;
  @ApiProperty({ type: [RemarkDto], description: 'Up to 100 of a kind.' }) warnings!: Remark[];
}

export class ImportProblemDto extends ProblemDto {
  @ApiProperty({ type: [RemarkDto], description: 'Up to 100 for a column.' }) errors!: Remark[];
}
