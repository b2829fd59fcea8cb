import { ApiProperty, type ApiPropertyOptions } from '@nestjs/swagger';
import { isCurrency } from '../../domain/currency.js';
import { pairComplaint } from '../../files/column-map.js';
import { DATE_ORDERS, type DateOrder } from '../../files/dates.js';
import type { Remark } from '../../files/file-fault.js';
import type { ColumnUse } from '../../files/member-columns.js';
import { DECIMAL_MARKS, type DecimalMark } from '../../files/numbers.js';
import { ProblemDto } from '../../http/problem.dto.js';
import {
  IsOneOf,
  IsText,
  IsTextLike,
  Member,
  textComplaint,
} from '../../http/validation/members.js';
import { PRODUCT_MEMBERS } from './product-members.js';

function mapComplaint(pairs: unknown): string | undefined {
  return [pairs]
    .flat()
    .map((pair) => textComplaint(pair) ?? pairComplaint(String(pair), PRODUCT_MEMBERS))
    .find(Boolean);
}

export class ImportQueryDto {
  @IsTextLike((text) => isCurrency(text.toUpperCase()), 'an ISO 4217 currency code', {
    description: "Of the prices that name none themselves; the policy's first if absent.",
  })
  currency?: string;

  @IsOneOf(['true', 'false'], { description: 'True: answer as usual, and change nothing.' })
  dryRun?: 'true' | 'false';

  @IsOneOf(['available'], {
    description: "The file's figure is net of open orders, so the stock becomes it + reserved.",
  })
  stock?: 'available';

  @IsOneOf(DECIMAL_MARKS, { description: 'The decimal mark, where the file does not show it.' })
  decimal?: DecimalMark;

  @IsOneOf(DATE_ORDERS, { description: 'Day or month first, where the file does not show it.' })
  dates?: DateOrder;

  @IsText({ description: "Such as windows-1251. Outranks the Content-Type's." })
  charset?: string;

  @Member(
    mapComplaint,
    { type: [String] },
    {
      description:
        '`member=Column` names the column that holds a member; `member=` reads none as it.',
      example: ['sku=REF', 'price=Preço'],
    },
  )
  map?: string | string[];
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

class ColumnUseDto implements ColumnUse {
  @ApiProperty() header!: string;
  @ApiProperty({ type: 'string', nullable: true, description: '`null`: it was not read.' })
  member!: string | null;
}

const COLUMNS: ApiPropertyOptions = {
  type: [ColumnUseDto],
  description: "The file's headers, in its order.",
};
const MEMBERS: ApiPropertyOptions = {
  type: [String],
  description: 'What `map` can name, besides `prices.EUR` and the like.',
};

export class ImportResultDto {
  @ApiProperty({ type: 'integer' }) created!: number;
  @ApiProperty({ type: 'integer', description: 'Those that differed from the file.' })
  updated!: number;
  @ApiProperty({ type: 'integer' }) unchanged!: number;
  @ApiProperty() dryRun!: boolean;
  @ApiProperty({ type: [RemarkDto], description: 'Up to 100 of a kind.' }) warnings!: Remark[];
  @ApiProperty({ description: 'Whose export the file was taken for, or `plain`.' }) layout!: string;
  @ApiProperty(COLUMNS) columns!: ColumnUse[];
  @ApiProperty(MEMBERS) members!: readonly string[];
}

export class ImportProblemDto extends ProblemDto {
  @ApiProperty({ type: [RemarkDto], description: 'Up to 100 for a column.' }) errors!: Remark[];
  @ApiProperty(COLUMNS) columns!: ColumnUse[];
  @ApiProperty(MEMBERS) members!: readonly string[];
}
