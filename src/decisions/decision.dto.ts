import { ApiProperty, ApiPropertyOptional, IntersectionType } from '@nestjs/swagger';
import { isId } from '../domain/id.js';
import { OCCASIONS, type Occasion } from '../domain/occasion.js';
import type { OrderKeys } from '../domain/order-keys.js';
import type { Order } from '../domain/order.js';
import type { RecordedFacts } from '../domain/facts.js';
import { OUTCOMES, type Outcome } from '../domain/verdict.js';
import { PageOf, PageQueryDto } from '../http/page.dto.js';
import { PeriodDto } from '../http/period.dto.js';
import { IsOneOf, IsText, IsTextLike } from '../http/validation/members.js';
import { LABELS, type Label } from './decision.entity.js';
import { OrderContentDto } from './order-content.dto.js';
import { DecisionDto } from './verdict.dto.js';

export class DecisionQueryDto extends IntersectionType(PageQueryDto, PeriodDto) {
  @IsOneOf(OUTCOMES) outcome?: Outcome;
  @IsText({ description: 'A code among the errors or warnings.' }) code?: string;
  @IsOneOf(LABELS) label?: Label;
  @IsText({
    description:
      'A whole reference, e-mail address, IP address, card, device or customer id, or a decision id.',
  })
  search?: string;
  @IsTextLike(isId, "an order's id", { description: 'Every judgement of this order.' })
  orderId?: string;
}

export class LabelDto {
  @IsOneOf(LABELS, { required: true }) label!: Label;
}

export class RecordedDecisionDto extends DecisionDto {
  @ApiProperty({ format: 'uuid', description: 'The same as `decisionId`.' }) id!: string;
  @ApiProperty() createdAt!: Date;
  @ApiProperty({ description: "The API key's name." }) caller!: string;
  @ApiProperty({ type: 'string', format: 'uuid', nullable: true }) orderId!: string | null;
  @ApiPropertyOptional({ enum: OCCASIONS, description: 'Why the order was judged.' })
  occasion?: Occasion['kind'];
  @ApiPropertyOptional({ description: "Its order's present status." }) orderStatus?: string;
  @ApiPropertyOptional({ description: "Its order's present payment status." })
  paymentStatus?: string;
  @ApiProperty({ enum: LABELS, nullable: true }) label!: Label | null;
  @ApiProperty({ type: Date, nullable: true, description: 'When its personal data was erased.' })
  erasedAt!: Date | null;
  @ApiProperty({ type: OrderContentDto }) order!: Order;
  @ApiProperty({
    type: 'object',
    additionalProperties: { type: 'string' },
    description: 'The normalised keys that it counts against, by kind.',
  })
  keys!: OrderKeys;
  @ApiProperty({
    type: 'object',
    additionalProperties: true,
    description:
      'What it was judged on: the time, products, list entries, counts and outside answers.',
  })
  facts!: RecordedFacts;
}

export class DecisionPageDto extends PageOf(RecordedDecisionDto) {}

export const INTERVALS = ['minute', 'hour', 'day'] as const;

export class StatsQueryDto extends PeriodDto {
  @IsOneOf(INTERVALS, {
    description: 'Default: hour. Without `from`, the last 48 of them are given.',
  })
  interval?: (typeof INTERVALS)[number];
}

class OutcomeBucketDto {
  @ApiProperty({ description: 'In UTC. An interval without decisions is left out.' }) start!: Date;
  @ApiProperty({ type: 'integer' }) accepted!: number;
  @ApiProperty({ type: 'integer' }) review!: number;
  @ApiProperty({ type: 'integer' }) rejected!: number;
}

class CodeCountDto {
  @ApiProperty() code!: string;
  @ApiProperty({ type: 'integer', description: 'Decisions that have it.' }) count!: number;
}

export class DecisionStatsDto {
  @ApiProperty({ type: [OutcomeBucketDto] }) outcomes!: OutcomeBucketDto[];
  @ApiProperty({ type: [CodeCountDto], description: 'The commonest first.' })
  codes!: CodeCountDto[];
}
